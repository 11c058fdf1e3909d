-- Naming a cell to the adapter.
local notify = require('asciilaser.notify')

local M = {}

---@class asciilaser.Place As in DAP: from 1, in UTF-16.
---@field source { path: string }
---@field line integer
---@field column integer

---@param buf integer
---@param row integer
---@param offset integer It may lie past the end of the row.
---@param encoding string The offset's unit.
---@return asciilaser.Place
function M.at(buf, row, offset, encoding)
  local line = vim.api.nvim_buf_get_lines(buf, row, row + 1, false)[1] or ''
  local beyond = math.max(0, offset - vim.str_utfindex(line, encoding))
  local byte = vim.str_byteindex(line, encoding, offset, false)
  local column = vim.str_utfindex(line, 'utf-16', byte) + beyond + 1
  return { source = { path = vim.api.nvim_buf_get_name(buf) }, line = row + 1, column = column }
end

---@return asciilaser.Place
function M.at_cursor()
  local _, line, column, offset = unpack(vim.fn.getpos('.'))
  local is_past_end = column > #vim.fn.getline(line)
  local byte = column - 1 + (is_past_end and offset or 0)
  return M.at(vim.api.nvim_get_current_buf(), line - 1, byte, 'utf-8')
end

---A cell of the buffer means nothing in a run of an older text. The user is told so.
---@param session asciilaser.Session
---@return boolean
function M.is_meaningful(session)
  if session.board.stale then
    notify.echo(session.board.stale)
  end
  return not session.board.stale
end

return M
