-- The plugin's side of a debug session. It knows DAP, but not which client speaks it.
local breakpoints = require('asciilaser.debug.breakpoints')
local overlay = require('asciilaser.debug.overlay')

local M = {}

---@alias asciilaser.Request fun(command: string, arguments: table, done: fun(err: any, body: any))

---@type { buf: integer, request: asciilaser.Request, had_hints: boolean }?
local current

---@type table? The body of the last `al/board`.
local last_board

---@param path string
---@return integer buf
function M.buffer_of(path)
  local buf = vim.fn.bufadd(path)
  vim.fn.bufload(buf)
  return buf
end

---@param buf integer
---@return boolean
function M.is_debugging(buf)
  return current ~= nil and current.buf == buf
end

---@param buf integer
function M.send_breakpoints(buf)
  if current then
    local arguments, show_answer = breakpoints.request(buf)
    current.request('al/setCellBreakpoints', arguments, function(err, body)
      if not err then
        show_answer(body.breakpoints)
      end
    end)
  end
end

---@param buf integer
local function refresh_lenses(buf)
  for _, client in ipairs(vim.lsp.get_clients({ bufnr = buf, name = 'asciilaser' })) do
    require('asciilaser.lsp.lenses').refresh(client, buf)
  end
end

---@param buf integer
---@param request asciilaser.Request
function M.on_launched(buf, request)
  M.on_ended()
  local had_hints = vim.lsp.inlay_hint.is_enabled({ bufnr = buf })
  current = { buf = buf, request = request, had_hints = had_hints }
  -- Hints and lit paths would mingle with the beams, and tell of another run.
  vim.lsp.inlay_hint.enable(false, { bufnr = buf })
  require('asciilaser.lsp.paths').clear(buf)
  refresh_lenses(buf)
  -- The launch carried the breakpoints, but only this request says which of them can stop.
  M.send_breakpoints(buf)
end

---@param board table The body of `al/board`.
---@param reason? string Why the program stopped.
function M.on_board(board, reason)
  last_board = board
  local picture = require('asciilaser.debug.scene').picture(board, reason)
  overlay.show(M.buffer_of(board.source.path), picture, board.tabWidth)
end

---@param reason string Such as a run-time error. The board of this stop has come already.
function M.explain_stop(reason)
  if last_board then
    M.on_board(last_board, reason)
  end
  require('asciilaser.notify').echo(reason)
end

function M.on_resumed()
  overlay.clear()
end

function M.on_ended()
  overlay.clear()
  if current and current.had_hints and vim.api.nvim_buf_is_loaded(current.buf) then
    vim.lsp.inlay_hint.enable(true, { bufnr = current.buf })
  end
  if current then
    refresh_lenses(current.buf)
  end
  current, last_board = nil, nil
end

return M
