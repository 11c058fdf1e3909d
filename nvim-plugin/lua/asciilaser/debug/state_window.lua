-- The window that shows the tick, the output, the memory and the values at each stop.
local output = require('asciilaser.debug.output')
local variables = require('asciilaser.debug.variables')
local windows = require('asciilaser.debug.windows')

local M = {}

local REASONS = {
  breakpoint = 'at a breakpoint',
  ['function breakpoint'] = 'at a breakpoint',
  input = 'type a line in the console, or /eof',
}

---@type asciilaser.Piece[][]
local shown = {}

---@param session asciilaser.Session
---@return asciilaser.Line
local function heading(session)
  local board = assert(session.board)
  local of = board.reached > board.tick and (' of %d'):format(board.reached) or ''
  local reason = REASONS[board.reason] or session.description
  return {
    { ('Tick %d%s'):format(board.tick, of), 'Title' },
    { reason and '  ' or '' },
    { reason or '', board.reason == 'end' and 'AlEnded' or 'WarningMsg' },
  }
end

---@param label string
---@param pieces asciilaser.Piece[]
---@param focus integer The index of the piece that must be in sight.
---@param width integer
---@return asciilaser.Piece[] line With as many of the pieces before that one as fit.
local function scrolled(label, pieces, focus, width)
  local first, room = math.min(focus, #pieces) + 1, width - vim.fn.strwidth(label) - 3
  while first > 1 and room >= vim.fn.strwidth(pieces[first - 1][1]) do
    first = first - 1
    room = room - vim.fn.strwidth(pieces[first][1])
  end
  first = math.min(first, math.max(1, focus))
  local line = { { label .. (first > 1 and ' …' or '  '), 'AlLens' } }
  return vim.list_extend(line, pieces, first)
end

---@param memory table A stack or a tape, as in a scene.
---@param width integer
---@return asciilaser.Line
local function memory_line(memory, width)
  local pieces, focus = { { memory.first > 0 and '… ' or '' } }, nil
  for index, value in ipairs(memory.values) do
    local is_pointed_at = memory.first + index - 1 == memory.pointer
    table.insert(pieces, { (is_pointed_at and '[%s] ' or '%s '):format(value), 'AlValue' })
    focus = is_pointed_at and #pieces or focus
  end
  local has_more = memory.first + #memory.values < memory.length
  table.insert(pieces, { memory.length == 0 and 'empty' or has_more and '…' or '', 'AlLens' })
  local label = (memory.isCurrent and '▸ ' or '  ') .. memory.name
  return scrolled(label, pieces, focus and focus + 2 or #pieces, width)
end

---@param label string
---@param leaves asciilaser.Variable[]
---@return asciilaser.Piece[]
local function values_line(label, leaves)
  local line = { { label, 'AlLens' } }
  for _, leaf in ipairs(leaves) do
    local question = variables.has_origin(leaf) and variables.question(leaf) or nil
    table.insert(line, { ('  %s = '):format(leaf.name) })
    table.insert(line, { variables.short_value(leaf), 'AlValue', question = question })
  end
  return line
end

---@param scope asciilaser.Variable
---@return asciilaser.Piece[][] lines One for each block or dot, and one for the plain values.
local function scope_lines(scope)
  local lines, leaves = {}, {}
  for _, variable in ipairs(scope.children) do
    if #variable.children > 0 then
      table.insert(lines, values_line(scope.name .. ': ' .. variable.name, variable.children))
    elseif variable.variablesReference == 0 and variable.name ~= 'tick' then
      table.insert(leaves, variable)
    end
  end
  return vim.list_extend(lines, #leaves > 0 and { values_line(scope.name .. ':', leaves) } or {})
end

---@param session asciilaser.Session
---@param width integer
---@return asciilaser.Piece[][]
local function lines_of(session, width)
  local board = session.board
  if not board then
    return { { { 'Running', 'Title' }, { '  :DapPause pauses', 'AlLens' } } }
  end
  local lines = { heading(session) }
  local notice, group = require('asciilaser.debug.board').edit_notice(session)
  if notice then
    table.insert(lines, { { notice, group } })
  end
  if board.written > 0 then
    local pieces = output.pieces(board.output)
    table.insert(lines, scrolled('Output', pieces, #pieces, width))
  end
  if board.reason == 'end' then
    table.insert(lines, { { ':AlWhy output, :AlStepBack; :DapContinue closes', 'AlLens' } })
  end
  local memories = board.memory or {}
  for _, is_current in ipairs({ true, false }) do
    for _, memory in ipairs(memories) do
      if memory.isCurrent == is_current then
        table.insert(lines, memory_line(memory, width))
      end
    end
  end
  for _, scope in ipairs(session.scopes or {}) do
    -- Where there is memory, the other scopes repeat it at length.
    if #memories == 0 or scope.name == 'Unused arguments' then
      vim.list_extend(lines, scope_lines(scope))
    end
  end
  return lines
end

---@param session asciilaser.Session
function M.draw(session)
  local win = windows.find('state')
  if win then
    shown = lines_of(session, vim.api.nvim_win_get_width(win))
    windows.write('state', shown)
  end
end

---@return table? question About the value or the printed character under the cursor.
function M.question_at_cursor()
  return output.question_at_cursor(shown)
end

---@return integer
function M.console_width()
  return math.floor(vim.o.columns / 3)
end

---Open it at the bottom, beside the console if that is there.
---@param session asciilaser.Session
function M.open(session)
  windows.close('state')
  local console = windows.console()
  local place = { split = 'below', win = -1, height = math.max(5, math.floor(vim.o.lines / 5)) }
  if console and vim.api.nvim_win_get_width(console) == vim.o.columns then
    place = { split = 'left', win = console, width = vim.o.columns - M.console_width() - 1 }
  end
  windows.open('state', {
    owner = session.buf,
    title = 'State   <CR> on a value: where is it from?',
    place = place,
    keys = { ['<CR>'] = vim.cmd.AlWhy },
  })
  M.draw(session)
end

return M
