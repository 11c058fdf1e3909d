-- Drives nvim-dap, or its stand-in, and notes what the real al-dap tells it.
local dap = require('dap')
local t = require('harness')

local M = { output = '', halts = 0 }

local function on(message, listener)
  dap.listeners.after[message].test = function(_, ...)
    listener(...)
  end
end

on('event_al/board', function(board)
  M.board = board
end)
on('event_output', function(body)
  M.output = M.output .. (body.category == 'stdout' and body.output or '')
end)
on('event_stopped', function(stop)
  M.reason = stop.reason
end)
on('stackTrace', function() -- The last thing that a stop waits for.
  M.halts = M.halts + 1
end)
-- Not the `terminated` event: asked to terminate, nvim-dap may close the session before it comes.
dap.listeners.after.launch.test = function(session)
  session.on_close.test = function()
    M.reason, M.halts = 'terminated', M.halts + 1
  end
end

---Wait until the program stops or ends after an action.
---@param action string Keys to type, or the name of one of nvim-dap's functions.
function M.move(action, ...)
  local halts = M.halts
  if dap[action] then
    dap[action](...)
  else
    t.type(action)
  end
  t.await(action, function()
    return M.halts > halts
  end)
  t.type('') -- Whatever the stop has scheduled comes first.
  return M.reason
end

---Run to the end, and from there close the session.
function M.finish()
  t.equal({ M.move('continue'), M.move('continue') }, { 'end', 'terminated' })
end

---Wait for a text in one of the debugger's windows.
---@param name 'state'|'why'
function M.await_in(name, text)
  t.await(text, function()
    local win = require('asciilaser.debug.windows').find(name)
    local lines = win and vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(win), 0, -1, false)
    return lines and table.concat(lines, '\n'):find(text, 1, true)
  end)
end

function M.launch()
  return M.move(':AlDebug<CR>')
end

return M
