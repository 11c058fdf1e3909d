-- Turning `:AlWhy` and the server's `al.why` into a question for the adapter.
local notify = require('asciilaser.notify')
local nvim_dap = require('asciilaser.debug.nvim_dap')
local origin_tree = require('asciilaser.debug.origin_tree')
local output = require('asciilaser.debug.output')
local place = require('asciilaser.debug.place')
local session = require('asciilaser.debug.session')
local variables = require('asciilaser.debug.variables')
local windows = require('asciilaser.debug.windows')

local M = {}

local FIRST_STRETCH_TICKS = 10000

---@type asciilaser.Piece[][] What the window of the output shows.
local output_lines = {}

---@param board table
---@param question table
---@return boolean is_past Whether the run has got beyond the question's byte or tick.
local function is_past(board, question)
  return board.written > (question.byte or -1) and board.tick > (question.tick or -1)
end

---Run to the end. A program may have none, so a long run stops once it has the answer.
---@param question table
---@param on_arrival asciilaser.Action
---@param tick? integer
local function run_for(question, on_arrival, tick)
  tick = tick or FIRST_STRETCH_TICKS
  if not (question.byte or question.tick) then
    return session.go_to_tick(session.LAST_TICK, on_arrival)
  end
  session.go_to_tick(tick, function(paused)
    if paused.board.reason ~= 'goto' or is_past(paused.board, question) then
      on_arrival(paused)
    else
      run_for(question, on_arrival, tick * 2)
    end
  end)
end

---@param question table
---@return asciilaser.Action
local function answering(question)
  return function(paused)
    if not question.line or place.is_meaningful(paused) then
      origin_tree.show(question)
    end
  end
end

---@param paused asciilaser.Session
local function pick_character(paused)
  if paused.board.written == 0 then
    return notify.echo(('Nothing is printed by tick %d.'):format(paused.board.tick))
  end
  local title = 'Output   <CR> on a character: where is it from?   q close'
  local buf = windows.enter_why(paused.buf, title, { ['<CR>'] = vim.cmd.AlWhy })
  vim.b[buf].asciilaser_is_output = true
  output_lines = output.lines(paused.board.output)
  windows.write_why(output_lines)
end

---@param paused asciilaser.Session
local function pick_variable(paused)
  local choices = variables.with_origins(paused.scopes or {})
  if #choices == 0 then
    return notify.echo(('No value is held at tick %d.'):format(paused.board.tick))
  end
  local function describe(variable)
    return ('%s: %s = %s'):format(variable.parent.name, variable.name, variable.value)
  end
  vim.ui.select(choices, { prompt = 'Where is it from?', format_item = describe }, function(choice)
    if choice and session.current() then
      origin_tree.show(variables.question(choice))
    end
  end)
end

---@return table? question Nothing in a window that has no cell or value under its cursor.
local function question_at_cursor()
  if vim.b.asciilaser_is_output then
    return output.question_at_cursor(output_lines)
  elseif vim.api.nvim_get_current_win() == windows.find('state') then
    return require('asciilaser.debug.state_window').question_at_cursor()
  elseif require('asciilaser.languages')[vim.bo.filetype] then
    return place.at_cursor()
  end
end

---@param buf integer
---@param subject? string A byte's number, `output` or `variable`; by default, the cursor's.
function M.ask(buf, subject)
  local question = not subject and question_at_cursor()
    or subject and subject:find('^%d+$') and { byte = tonumber(subject) }
  local action = question and answering(question)
    or ({ output = pick_character, variable = pick_variable })[subject or 'output']
  if not action then
    return notify.echo(':AlWhy takes the number of a byte, from 0, or one of output, variable.')
  end
  nvim_dap.when_paused(buf, action, function()
    run_for(question or {}, action)
  end)
end

---@param command lsp.Command `al.why`
---@param context { client_id: integer }
function M.on_command(command, context)
  local arguments = command.arguments[1]
  local buf = require('asciilaser.program').buffer_of(vim.uri_to_fname(arguments.uri))
  local question = { byte = arguments.byte }
  if not arguments.byte then
    local encoding = assert(vim.lsp.get_client_by_id(context.client_id)).offset_encoding
    question = place.at(buf, arguments.line, arguments.column, encoding)
    question.tick = arguments.tick
  end
  local answer = answering(question)
  local function run_first()
    run_for(question, answer)
  end
  nvim_dap.when_paused(buf, function(paused)
    return (is_past(paused.board, question) and answer or run_first)(paused)
  end, run_first, arguments.test)
end

return M
