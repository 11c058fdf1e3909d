-- The plugin's side of a debug session. It knows DAP, but not which client speaks it.
local breakpoints = require('asciilaser.debug.breakpoints')
local notify = require('asciilaser.notify')
local program = require('asciilaser.program')

local M = {}

---@alias asciilaser.Request fun(command: string, arguments: table, done: fun(err: any, body: any))
---@alias asciilaser.Action fun(session: asciilaser.Session)

---@class asciilaser.Session
---@field buf integer
---@field request asciilaser.Request
---@field test? string
---@field text string The last that the adapter was given.
---@field had_hints boolean
---@field board? table The body of the last `al/board`, until the program runs on.
---@field description? string Of the stop, such as a run-time error.
---@field is_paused? boolean
---@field is_replaying? boolean On an edited text.
---@field comparison? string How the replay's output compares with the old run's.
---@field scopes? asciilaser.Variable[]
---@field origin? asciilaser.Origin The node whose path is lit.
---@field queued? asciilaser.Action For the next stop.

---@type asciilaser.Session?
local current

M.LAST_TICK = 10 ^ 13 -- Beyond any run, and still an integer in JSON.

local EDIT_DEBOUNCE_MS = 300
local edit_timer = assert(vim.uv.new_timer())
local group = vim.api.nvim_create_augroup('asciilaser.session', {})

---@return asciilaser.Session?
function M.current()
  return current
end

---@param buf integer
---@return boolean
function M.is_debugging(buf)
  return current ~= nil and current.buf == buf
end

---@param buf integer
---@return boolean is_involved Whether it is the program, or a library that is on show.
function M.involves(buf)
  local function is_source_of(place)
    return place ~= nil and place.source.path == vim.api.nvim_buf_get_name(buf)
  end
  return current ~= nil
    and (current.buf == buf or is_source_of(current.board) or is_source_of(current.origin))
end

function M.redraw()
  if current then
    require('asciilaser.debug.board').draw(current)
    require('asciilaser.debug.state_window').draw(current)
  end
end

---A refusal is shown to the user, and an answer that outlives its session is dropped.
---@param command string
---@param arguments table
---@param on_answer? fun(body: any)
function M.ask(command, arguments, on_answer)
  local asked = assert(current)
  asked.request(command, arguments, function(err, body)
    if err then
      notify.echo(err.message)
    elseif on_answer and asked == current then
      on_answer(body)
    end
  end)
end

---@param buf integer
function M.send_breakpoints(buf)
  if current then
    local arguments, show_answer = breakpoints.request(buf)
    M.ask('al/setCellBreakpoints', arguments, function(body)
      show_answer(body.breakpoints)
    end)
  end
end

---Once the program is paused, send it the edited text, and after that do what was queued.
local function catch_up()
  local session = current
  if not (session and session.is_paused and vim.api.nvim_buf_is_loaded(session.buf)) then
    return
  end
  local text, action = program.text(session.buf), session.queued
  if text == session.text then
    session.queued = nil
    return action and action(session)
  end
  session.text, session.is_paused, session.is_replaying = text, false, true
  session.comparison = nil
  session.request('al/replaceText', { text = text }, function(err, body)
    if session ~= current then
      return
    elseif err then -- A step came first. Its stop tries again.
      session.text, session.is_replaying = '', false
    elseif body.stale then
      session.is_paused, session.is_replaying, session.board.stale = true, false, body.stale
      notify.echo(body.stale)
      catch_up()
    else
      require('asciilaser.debug.origin_tree').close()
      M.send_breakpoints(session.buf)
    end
  end)
end

---Act on the paused run of the text as it is now. This replaces an action that is still waiting.
---@param action asciilaser.Action
function M.when_paused(action)
  assert(current).queued = action
  catch_up()
end

---@param tick integer
---@param on_arrival? asciilaser.Action Also called if the user pauses on the way.
function M.go_to_tick(tick, on_arrival)
  local function arrive(session)
    if session.board.reason == 'input' then
      session.queued = arrive
    elseif on_arrival then
      on_arrival(session)
    end
  end
  M.ask('al/goToTick', { tick = tick }, function()
    assert(current).queued = arrive
  end)
end

---@param buf integer
local function refresh_lenses(buf)
  for _, client in ipairs(vim.lsp.get_clients({ bufnr = buf, name = 'asciilaser' })) do
    require('asciilaser.lsp.lenses').refresh(client, buf)
  end
end

---@param config table The launch configuration.
---@param request asciilaser.Request
function M.on_launched(config, request)
  M.on_ended()
  local buf = config.buffer
  current = {
    buf = buf,
    request = request,
    test = config.test,
    -- A configuration may bring a text of its own, which stands until the buffer is edited.
    text = config.asWritten.text and program.text(buf) or config.text,
    had_hints = vim.lsp.inlay_hint.is_enabled({ bufnr = buf }),
  }
  -- Hints and lit paths would mingle with the beams, and tell of another run.
  vim.lsp.inlay_hint.enable(false, { bufnr = buf })
  require('asciilaser.lsp.paths').clear(buf)
  refresh_lenses(buf)
  -- The launch carried the breakpoints, but only this request says which of them can stop.
  M.send_breakpoints(buf)

  vim.api.nvim_create_autocmd({ 'TextChanged', 'TextChangedI', 'BufReadPost' }, {
    group = group,
    buffer = buf,
    callback = function()
      edit_timer:start(EDIT_DEBOUNCE_MS, 0, vim.schedule_wrap(catch_up))
    end,
  })
  if not config.noDebug then
    require('asciilaser.debug.state_window').open(current)
  end
end

---@param board table The body of `al/board`.
function M.on_board(board)
  local session = assert(current)
  session.board = board
  M.redraw()
end

---@param text string What the adapter itself says in the console.
function M.on_console(text)
  local session = assert(current)
  if session.is_replaying then
    session.comparison = text:match('Replayed [^\n]*') or session.comparison
  end
end

---@param description? string The board of this stop has come already.
function M.on_stopped(description)
  local session = assert(current)
  session.description = description
  if session.is_replaying then
    notify.echo(session.comparison or '')
  elseif session.board.reason == 'end' then
    local can_save = require('asciilaser.testing.authoring').has_run_to_save()
    local steps = can_save and ':AlWhy, :AlStepBack or :AlSaveTest'
      or ':AlWhy output or :AlStepBack'
    notify.echo(('Ended. Try %s. :DapContinue closes.'):format(steps))
  elseif description and session.board.reason ~= 'input' then
    notify.echo(description)
  else
    notify.clear_echo()
  end
  M.redraw()
end

---The client has the stack, which is the last thing that a stop waits for.
---@param frame integer The id of the top one.
function M.on_paused(frame)
  local session = assert(current)
  if session.is_paused or not session.board then
    return
  end
  session.is_paused, session.is_replaying = true, false
  require('asciilaser.debug.variables').fetch(session, frame, function()
    M.redraw()
    catch_up()
  end)
end

---A step keeps its picture: the next one comes at once, and clearing would only flicker.
function M.on_stepping()
  local session = assert(current)
  session.is_paused, session.description = false, nil
  if not session.is_replaying then
    session.comparison = nil
  end
end

function M.on_resumed()
  M.on_stepping()
  assert(current).board = nil
  M.redraw()
end

function M.on_ended()
  local session = current
  if not session then
    return
  end
  current = nil
  vim.api.nvim_clear_autocmds({ group = group })
  require('asciilaser.debug.overlay').clear()
  require('asciilaser.debug.windows').close_all()
  if session.board and session.board.reason == 'end' then
    notify.clear_echo()
  end
  if session.had_hints and vim.api.nvim_buf_is_loaded(session.buf) then
    vim.lsp.inlay_hint.enable(true, { bufnr = session.buf })
  end
  refresh_lenses(session.buf)
end

return M
