-- The drawing commands. This loads at start-up, so the work is required only when it is wanted.

---@class asciilaser.Invocation
---@field count integer At least 1.
---@field register string
---@field word? string One of the command's `words`.

---@class asciilaser.Command
---@field desc string
---@field run fun(call: asciilaser.Invocation)
---@field counts? boolean Whether the command line takes a count.
---@field selects? boolean Whether it takes a selection.
---@field register? boolean
---@field words? string[] The choices for its argument.

local function edits()
  return require('asciilaser.draw.edits')
end

---@return asciilaser.Command
local function lines(command, desc)
  local function run(call)
    edits().lines(command, call.count)
  end
  return { desc = desc, counts = true, run = run }
end

---@return asciilaser.Command
local function reshape(command, field, words, desc)
  local function run(call)
    edits().reshape(command, { [field] = call.word or words[1] }, call.count)
  end
  return { desc = desc, selects = true, words = words, run = run }
end

---@return asciilaser.Command
local function yank(command, desc)
  local function run(call)
    edits().yank(command, call.register)
  end
  return { desc = desc, selects = true, register = true, run = run }
end

local DIRECTIONS = { 'right', 'left', 'up', 'down' }
local WALL_MOVES = {
  right = { 'columns', 1 },
  left = { 'columns', -1 },
  down = { 'rows', 1 },
  up = { 'rows', -1 },
}
local AXES = { 'left-right', 'top-bottom' }
local SENSES = { 'clockwise', 'counterclockwise' }

---@type table<string, asciilaser.Command>
return {
  AlDraw = {
    desc = 'Start draw mode',
    words = DIRECTIONS,
    run = function(call)
      require('asciilaser.draw.mode').start(call.word or 'right')
    end,
  },
  AlInsertRow = lines('al.insertRow', 'Insert a row above'),
  AlInsertColumn = lines('al.insertColumn', 'Insert a column to the left'),
  AlDeleteRow = lines('al.deleteRow', 'Delete this row'),
  AlDeleteColumn = lines('al.deleteColumn', 'Delete this column'),
  AlResizeFrame = {
    desc = 'Move the right or bottom wall of this frame',
    counts = true,
    words = DIRECTIONS,
    run = function(call)
      local field, sign = unpack(WALL_MOVES[call.word or 'right'])
      edits().at_cursor('al.resizeFrame', { [field] = sign * call.count })
    end,
  },
  AlDelay = {
    desc = 'Delay this beam by a count of ticks',
    counts = true,
    run = function(call)
      edits().at_cursor('al.delayBeam', { ticks = call.count })
    end,
  },
  AlSwap = {
    desc = 'Swap the operands of this block',
    run = function()
      edits().at_cursor('al.swapOperands', {})
    end,
  },
  AlMove = reshape('al.moveRectangle', 'direction', DIRECTIONS, 'Move the rectangle'),
  AlFlip = reshape('al.flipRectangle', 'axis', AXES, 'Flip the rectangle'),
  AlRotate = reshape('al.rotateRectangle', 'sense', SENSES, 'Rotate the rectangle'),
  AlCopy = yank('al.copyRectangle', 'Copy the rectangle'),
  AlCut = yank('al.cutRectangle', 'Cut the rectangle, leaving blanks'),
  AlPaste = {
    desc = 'Paste over the cells here',
    selects = true,
    register = true,
    run = function(call)
      edits().paste(call.register)
    end,
  },
  AlConnect = {
    desc = 'Connect the two ends of the selection',
    selects = true,
    words = { 'beam', 'wire', 'path', 'keeper', 'partner' },
    run = function(call)
      edits().connect(call.word)
    end,
  },
}
