-- What running and debugging both need to know about a buffer.
local M = {}

---@param buf integer
---@return string text As it is now, saved or not.
function M.text(buf)
  return table.concat(vim.api.nvim_buf_get_lines(buf, 0, -1, false), '\n') .. '\n'
end

---The server's settings, so that a run agrees with the live values.
---@return { dialect?: string, limits?: table<string, integer> }
function M.settings()
  return vim.tbl_get(vim.lsp.config.asciilaser, 'settings', 'asciilaser') or {}
end

return M
