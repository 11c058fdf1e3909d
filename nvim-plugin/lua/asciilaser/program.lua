-- What running and debugging both need to know about a buffer.
local M = {}

---@param buf integer
---@return string text As it is now, saved or not.
function M.text(buf)
  return table.concat(vim.api.nvim_buf_get_lines(buf, 0, -1, false), '\n') .. '\n'
end

---@param path string
---@return integer buf Loaded.
function M.buffer_of(path)
  local buf = vim.fn.bufadd(path)
  vim.fn.bufload(buf)
  return buf
end

---The server's settings, so that a run agrees with the live values.
---@return { dialect?: string, limits?: table<string, integer> }
function M.settings()
  return vim.tbl_get(vim.lsp.config.asciilaser, 'settings', 'asciilaser') or {}
end

---@param output integer A run's terminal, or a window of the debugger.
---@param buf integer The board whose output it shows.
function M.set_owner(output, buf)
  vim.b[output].asciilaser_program = buf
end

---@param output integer
---@return integer? buf The board whose output this buffer shows.
function M.owner_of(output)
  local buf = vim.b[output].asciilaser_program
  return buf and vim.api.nvim_buf_is_loaded(buf) and buf or nil
end

---From a window that shows a board's output, go to the board.
function M.leave_output()
  local buf = M.owner_of(vim.api.nvim_get_current_buf())
  if buf and vim.fn.win_gotoid(vim.fn.bufwinid(buf)) == 0 then
    vim.api.nvim_open_win(buf, true, { split = 'above' })
  end
end

return M
