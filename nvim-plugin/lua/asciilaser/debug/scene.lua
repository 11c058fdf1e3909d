-- From the adapter's `al/board` event to what each cell should look like.
-- docs/debugger.md describes the event.
local M = {}

---@class asciilaser.Paint
---@field group string
---@field symbol? string Shown in place of the cell's character.
---@field filler? string Shown if the cell is empty.

---@class asciilaser.Row
---@field cells table<integer, asciilaser.Paint> By column.
---@field notes [string, string][] Text and group, for the end of the row.

---@alias asciilaser.Picture table<integer, asciilaser.Row> By row.

local LOST_BEAM_CELLS = 3 -- How many cells a beam that hits nothing is seen to run on.
local MAX_NOTES = 6

---@param picture asciilaser.Picture
---@param row integer
---@return asciilaser.Row
local function row_of(picture, row)
  picture[row] = picture[row] or { cells = {}, notes = {} }
  return picture[row]
end

---Later paint covers earlier paint, but keeps a symbol or filler unless it has its own.
---@param picture asciilaser.Picture
---@param cell asciilaser.Cell
---@param paint asciilaser.Paint
local function put(picture, cell, paint)
  local row, column = unpack(cell)
  if row >= 0 and column >= 0 then
    local cells = row_of(picture, row).cells
    cells[column] = vim.tbl_extend('force', cells[column] or {}, paint)
  end
end

---@param picture asciilaser.Picture
---@param cell asciilaser.Cell
---@param text string
---@param group string
local function note(picture, cell, text, group)
  local notes = row_of(picture, cell[1]).notes
  if #notes < MAX_NOTES then
    table.insert(notes, { text, group })
  end
end

---@param number integer
---@return integer
local function sign(number)
  return math.max(-1, math.min(1, number))
end

---@param picture asciilaser.Picture
---@param beam { from: asciilaser.Cell, to: asciilaser.Cell, lost?: boolean }
---@param group string
local function put_beam(picture, beam, group)
  local down, right = beam.to[1] - beam.from[1], beam.to[2] - beam.from[2]
  local length = math.max(math.abs(down), math.abs(right)) + (beam.lost and LOST_BEAM_CELLS or 0)
  local fillers = beam.lost and { '┄', '┆' } or { '─', '│' }
  local paint = { group = group, filler = fillers[down == 0 and 1 or 2] }
  for step = 0, length do
    put(picture, { beam.from[1] + step * sign(down), beam.from[2] + step * sign(right) }, paint)
  end
end

---@param board table
---@return table<integer, boolean> The contexts whose code is in the same file as the focus.
local function contexts_in_sight(board)
  local focus = vim.iter(board.contexts):find(function(context)
    return context.id == board.focus
  end)
  local in_sight = {}
  for _, context in ipairs(board.contexts) do
    in_sight[context.id] = context.file == (focus or context).file
  end
  return in_sight
end

---@param board table The body of the event.
---@param reason? string Why the program stopped at `board.cell`.
---@param symbol_at fun(cell: asciilaser.Cell): string
---@return asciilaser.Picture
function M.picture(board, reason, symbol_at)
  local picture, in_sight = {}, contexts_in_sight(board)
  local function each(items)
    return vim.iter(items):filter(function(item)
      return in_sight[item.context]
    end)
  end

  for beam in each(board.beams) do
    put_beam(picture, beam, 'AlBeam')
  end
  for wire in each(board.wires) do
    local row, column, width = unpack(wire.span)
    for offset = 0, width - 1 do
      put(picture, { row, column + offset }, { group = 'AlCurrent' })
    end
  end
  for flip in each(board.flips) do
    -- Calls of one function share its cells, and each has flips of its own.
    if flip.context == board.focus or flip.context == 0 then
      put(picture, flip.cell, { group = 'AlFlip', symbol = flip.symbol })
    end
  end
  for waiting in each(board.waiting) do
    put(picture, waiting.cell, { group = 'AlWaiting' })
  end
  for warning in each(board.mishaps) do
    put(picture, warning.cell, { group = 'AlMishap' })
    if warning.message ~= reason then
      note(picture, warning.cell, warning.message, 'AlMishap')
    end
  end

  local active = each(board.active):totable()
  table.sort(active, function(a, b) -- So that values read in the order of their cells.
    return a.cell[2] < b.cell[2]
  end)
  for _, block in ipairs(active) do
    put(picture, block.cell, { group = 'AlActive' })
    if #block.values > 0 then
      local values = table.concat(block.values, ', ')
      note(picture, block.cell, ('%s ← %s'):format(symbol_at(block.cell), values), 'AlValue')
    end
  end
  if reason and board.reason == 'end' then
    M.add_notice(picture, board.cell[1], reason, 'AlEnded')
  elseif reason and board.reason ~= 'input' then
    put(picture, board.cell, { group = 'AlMishap' })
    M.add_notice(picture, board.cell[1], reason, 'AlMishap')
  end
  return picture
end

---Put a text first after a row.
---@param picture asciilaser.Picture
---@param row integer
---@param text string
---@param group string
function M.add_notice(picture, row, text, group)
  table.insert(row_of(picture, row).notes, 1, { text:match('[^\n]*'), group })
end

---Light the cell that made a value, and the way that the value went.
---@param picture asciilaser.Picture
---@param origin asciilaser.Origin
function M.add_origin(picture, origin)
  -- The root's value goes nowhere, so its path is the way that its inputs came.
  for _, node in ipairs(#origin.path > 0 and { origin } or origin.from or {}) do
    for _, stretch in ipairs(node.path) do
      if stretch.file == origin.file then
        put_beam(picture, stretch, 'AlOriginPath')
      end
    end
  end
  put(picture, origin.cell, { group = 'AlOrigin' })
end

return M
