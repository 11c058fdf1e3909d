-- Everything that knows nvim-dap.
local executables = require('asciilaser.executables')
local languages = require('asciilaser.languages')
local notify = require('asciilaser.notify')
local program = require('asciilaser.program')
local session = require('asciilaser.debug.session')
local windows = require('asciilaser.debug.windows')

local M = {}

local NAME = 'asciilaser' -- Of the adapter, and of each listener.

---@type { id: integer, action?: asciilaser.Action } What the launch with this `errand` is for.
local errand = { id = 0 }

---@param buf integer
---@return table
local function configuration(buf)
  return { type = NAME, request = 'launch', name = 'Debug this board', buffer = buf }
end

---@param buf integer
---@return boolean
local function has_line_breakpoints(buf)
  return #(require('dap.breakpoints').get(buf)[buf] or {}) > 0
end

---nvim-dap calls this after it has expanded `${...}`, which a board or its name may well hold.
---@param config table
---@param launch fun(config: table)
local function enrich(config, launch)
  local configurations = require('asciilaser.debug.configuration')
  configurations.add_input(configurations.complete(config, has_line_breakpoints), launch)
end

---nvim-dap has no hook before a request, so this wraps the one session's method.
---@param dap_session table
local function hover_on_cells(dap_session)
  local request = dap_session.request
  function dap_session:request(command, arguments, ...)
    if command == 'evaluate' then
      arguments = require('asciilaser.debug.hover').aim_at_cell(arguments)
    end
    return request(self, command, arguments, ...)
  end
end

---The focus stays where it is.
---@param dap table
---@param buf? integer The board that is being debugged.
---@return integer? win
local function show_console(dap, buf)
  local state = windows.find('state')
  if state and not windows.console() then
    vim.api.nvim_win_call(state, function()
      local width = require('asciilaser.debug.state_window').console_width()
      dap.repl.open({ width = width }, 'belowright vsplit')
    end)
    session.redraw()
  elseif not windows.console() then
    dap.repl.open({ height = 8 })
  end
  local win = windows.console()
  if win and buf then
    program.set_owner(vim.api.nvim_win_get_buf(win), buf)
  end
  return win
end

---@param dap table
---@param buf? integer
local function focus_console(dap, buf)
  local win = show_console(dap, buf)
  if win then
    vim.api.nvim_set_current_win(win)
    vim.fn.cursor(vim.fn.line('$'), 1)
    vim.cmd.startinsert({ bang = true })
  end
end

---nvim-dap takes a frame's column for a byte offset, but it counts UTF-16.
---@param frames table[]
local function convert_columns(frames)
  for _, frame in ipairs(frames) do
    local buf = frame.source and program.buffer_of(frame.source.path)
    local line = buf and vim.api.nvim_buf_get_lines(buf, frame.line - 1, frame.line, false)[1]
    if line then
      frame.column = vim.str_byteindex(line, 'utf-16', frame.column - 1, false) + 1
    end
  end
end

---From a window with no file, nvim-dap shows a stop in the previous window, whatever that holds.
---@return boolean
local function would_jump_into_our_window()
  local previous = vim.fn.win_getid(vim.fn.winnr('#'))
  return windows.is_one(vim.fn.win_getid()) or vim.bo.buftype ~= '' and windows.is_one(previous)
end

---@param dap table
local function listen(dap)
  ---@type table? The session whose board is drawn.
  local followed

  local function on(message, listener)
    dap.listeners.before[message][NAME] = function(dap_session, ...)
      if dap_session.config.type == NAME then
        listener(dap_session, ...)
      end
    end
  end

  local function on_followed(message, listener)
    on(message, function(dap_session, ...)
      if dap_session == followed and session.current() then
        listener(...)
      end
    end)
  end

  on('launch', function(dap_session, err)
    require('asciilaser.testing.authoring').forget_last_run()
    if err or not dap_session.config.buffer then
      return
    end
    followed = dap_session
    hover_on_cells(dap_session)
    -- Without it nvim-dap restarts by launching anew, and so goes through `enrich`.
    dap_session.capabilities.supportsRestartRequest = false
    dap_session.on_close[NAME] = vim.schedule_wrap(function()
      if followed == dap_session then
        session.on_ended()
      end
    end)
    session.on_launched(dap_session.config, function(...)
      dap_session:request(...)
    end)
    if dap_session.config.errand == errand.id and errand.action then
      session.when_paused(errand.action)
      errand.action = nil
    end
  end)

  on_followed('event_al/board', session.on_board)

  on('event_al/finished', function(dap_session, run)
    local config = dap_session.config
    if config.buffer and not config.hasTest then
      require('asciilaser.testing.authoring').offer_to_save(config.buffer, run)
    end
  end)

  ---@type table? The last session that printed. A console that the user closes then stays closed.
  local has_printed
  on('event_output', function(dap_session, body)
    if body.category == 'console' and dap_session == followed and session.current() then
      session.on_console(body.output)
    end
    if has_printed ~= dap_session then
      has_printed = dap_session
      show_console(dap, dap_session.config.buffer)
    end
  end)

  for listener, messages in pairs({
    [session.on_resumed] = { 'continue', 'reverseContinue', 'event_continued' },
    [session.on_stepping] = { 'next', 'stepIn', 'stepOut', 'stepBack' },
  }) do
    for _, message in ipairs(messages) do
      on_followed(message, listener)
    end
  end

  on('stackTrace', function(dap_session, err, body)
    if err then
      return
    end
    convert_columns(body.stackFrames)
    if dap_session == followed and session.current() and body.stackFrames[1] then
      session.on_paused(body.stackFrames[1].id)
    end
  end)

  local wants_input = false
  on_followed('event_stopped', function(stop)
    local current = assert(session.current())
    wants_input = current.board.reason == 'input' and not current.is_replaying
    if current.is_replaying then
      stop.preserveFocusHint = true -- The user may still be typing.
      if followed.ns then -- nvim-dap would keep its mark of an error that has been mended.
        vim.diagnostic.reset(followed.ns)
      end
    elseif would_jump_into_our_window() then
      stop.preserveFocusHint = true
      require('asciilaser.debug.board').reveal(current.board)
    end
    session.on_stopped(stop.description)
  end)

  -- Input is typed in the console. Until it has the frames, nvim-dap may still jump to the board.
  dap.listeners.after.stackTrace[NAME] = function(dap_session)
    if wants_input then
      wants_input = false
      focus_console(dap, dap_session.config.buffer)
    end
  end
end

local is_registered = false

---Tell nvim-dap about the adapter, so that its own commands work on a board too.
---@return table? dap Nil if it is not installed.
function M.register()
  local is_installed, dap = pcall(require, 'dap')
  if not is_installed then
    return nil
  end
  if not is_registered then
    is_registered = true
    dap.adapters[NAME] = function(start)
      local command = executables.need('al-dap')
      if command then
        start({ type = 'executable', command = command, enrich_config = enrich })
      end
    end
    dap.providers.configs[NAME] = function(buf)
      buf = program.owner_of(buf) or buf
      local is_named_board = languages[vim.bo[buf].filetype] and vim.fn.bufname(buf) ~= ''
      return is_named_board and { configuration(buf) } or {}
    end
    listen(dap)
  end
  return dap
end

---@param buf integer
---@param input table Launch fields, such as those of an `asciilaser.RunInput`.
function M.start(buf, input)
  local dap = M.register()
  if not dap then
    notify.warn(':AlDebug needs the plugin mfussenegger/nvim-dap, which is not installed.')
  elseif vim.fn.bufname(buf) == '' then
    notify.warn('nvim-dap finds a buffer by its name. Give this one a name with :file or :write.')
  else
    dap.run(vim.tbl_extend('error', configuration(buf), input))
  end
end

---Act on a program's paused session. If it has none, start one that stops before the first tick.
---@param buf integer The program, or a library that the session has gone into.
---@param action asciilaser.Action
---@param first_action? asciilaser.Action What to do instead in a new session.
---@param test? string A session of any other input will not do.
function M.when_paused(buf, action, first_action, test)
  local current = session.current()
  if current and session.involves(buf) and (not test or test == current.test) then
    if not (current.board or current.is_replaying) then
      notify.echo('This waits until the program stops. :DapPause stops it now.')
    end
    return session.when_paused(action)
  end
  errand = { id = errand.id + 1, action = first_action or action }
  M.start(buf, { test = test, stopOnEntry = true, errand = errand.id })
end

function M.step_back()
  if session.current() then
    require('dap').step_back()
  else
    notify.echo('No program is being debugged. :AlDebug starts.')
  end
end

return M
