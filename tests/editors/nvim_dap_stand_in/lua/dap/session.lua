-- One adapter process, and what the client does with its messages.
local Session = {}
Session.__index = Session

local events = {}

function events.initialized(session)
  for buf, breakpoints in pairs(require('dap.breakpoints').get()) do
    local source = { path = vim.api.nvim_buf_get_name(buf) }
    session:request('setBreakpoints', { source = source, breakpoints = breakpoints })
  end
  session:request('configurationDone')
end

function events.output(_, body)
  require('dap.repl').append(body.output)
end

function events.stopped(session, stop)
  session:request('stackTrace', { threadId = stop.threadId }, function(err, body)
    if err or stop.preserveFocusHint then
      return
    end
    local frame = body.stackFrames[1]
    local win = vim.bo.buftype == '' and 0 or vim.fn.win_getid(vim.fn.winnr('#'))
    vim.api.nvim_win_set_buf(win, vim.fn.bufadd(frame.source.path))
    vim.api.nvim_win_set_cursor(win, { frame.line, frame.column - 1 })
  end)
end

function events.terminated(session)
  session:close()
end

function Session.start(adapter, config)
  local self = setmetatable({ config = config, on_close = {}, sent = {} }, Session)
  local unread = ''
  self.process = vim.system({ adapter.command }, {
    stdin = true,
    stdout = vim.schedule_wrap(function(_, data)
      unread = unread .. (data or '')
      while not self.is_closed do
        local length, start = unread:match('^Content%-Length: (%d+)\r\n\r\n()')
        if not length or #unread < start + length - 1 then
          return
        end
        local body = unread:sub(start, start + length - 1)
        unread = unread:sub(start + length)
        self:receive(vim.json.decode(body, { luanil = { object = true } }))
      end
    end),
  })
  self:request('initialize', { adapterID = 'nvim-dap' }, function(_, capabilities)
    self.capabilities = capabilities
    self:request(config.request, config, function(err)
      if err then
        vim.notify(err.message, vim.log.levels.ERROR)
        self:close()
      end
    end)
  end)
  return self
end

function Session:request(command, arguments, callback)
  table.insert(self.sent, { arguments = arguments, callback = callback })
  local message = { seq = #self.sent, type = 'request', command = command, arguments = arguments }
  local body = vim.json.encode(message)
  self.process:write(('Content-Length: %d\r\n\r\n%s'):format(#body, body))
end

function Session:tell(listeners, ...)
  for key, listener in pairs(listeners) do
    if listener(self, ...) == true then
      listeners[key] = nil
    end
  end
end

function Session:receive(message)
  local listeners = require('dap').listeners
  if message.type == 'event' then
    local name = 'event_' .. message.event
    self:tell(listeners.before[name], message.body)
    if events[message.event] then
      events[message.event](self, message.body)
    end
    return self:tell(listeners.after[name], message.body)
  end
  local request = self.sent[message.request_seq]
  local err = not message.success and { message = message.message, body = message.body } or nil
  local body = message.success and message.body or nil
  self:tell(listeners.before[message.command], err, body, request.arguments, message.request_seq)
  if request.callback then
    request.callback(err, body)
  end
  self:tell(listeners.after[message.command], err, body, request.arguments, message.request_seq)
end

function Session:close()
  self.is_closed = true
  self.process:write(nil)
  self:tell(self.on_close)
end

return Session
