-- The least DAP client that can stand where nvim-dap does, between the plugin and the real al-dap.
local session = require('asciilaser.debug.session')
local t = require('harness')

local M = {}

---Debug the current buffer, and wait for the first stop.
function M.launch(extra)
  local buf, received, waiting, seq = vim.api.nvim_get_current_buf(), '', {}, 0
  local client = { output = '', halts = 0 }

  local function handle(message)
    if message.type == 'response' then
      waiting[message.request_seq](not message.success and message.message or nil, message.body)
    elseif message.event == 'al/board' then
      client.board = message.body
      session.on_board(message.body)
    elseif message.event == 'output' and message.body.category == 'stdout' then
      client.output = client.output .. message.body.output
    elseif message.event == 'stopped' then
      client.halts = client.halts + 1
    elseif message.event == 'terminated' then
      client.halts = client.halts + 1
      session.on_ended()
    end
  end

  local process = vim.system({ 'al-dap' }, {
    stdin = true,
    stdout = vim.schedule_wrap(function(_, data)
      received = received .. (data or '')
      while true do
        local length, start = received:match('^Content%-Length: (%d+)\r\n\r\n()')
        if not length or #received < start + length - 1 then
          return
        end
        local body = received:sub(start, start + length - 1)
        received = received:sub(start + length)
        handle(vim.json.decode(body))
      end
    end),
  })

  local function request(command, arguments, done)
    seq = seq + 1
    waiting[seq] = done or function(err)
      assert(not err, err)
    end
    local body =
      vim.json.encode({ seq = seq, type = 'request', command = command, arguments = arguments })
    process:write(('Content-Length: %d\r\n\r\n%s'):format(#body, body))
  end

  ---Send a request, and wait until the program stops or ends.
  function client.move(command)
    local halts = client.halts
    request(command, { threadId = 1 })
    t.await(command, function()
      return client.halts > halts
    end)
  end

  request('initialize', { adapterID = 'asciilaser' })
  local launch = vim.tbl_extend('force', session.launch_arguments(buf), extra or {})
  request('launch', launch, function(err)
    assert(not err, err)
    session.on_launched(buf, request)
  end)
  client.move('configurationDone')
  return client
end

return M
