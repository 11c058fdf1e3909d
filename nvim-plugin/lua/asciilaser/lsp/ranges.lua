-- The server's ranges, which never span rows, as places in a buffer.
local M = {}

---@param line string
---@param range lsp.Range
---@param client vim.lsp.Client
---@return integer start, integer stop Byte offsets in the line.
function M.bytes(line, range, client)
  local encoding = client.offset_encoding
  return vim.str_byteindex(line, encoding, range.start.character, false),
    vim.str_byteindex(line, encoding, range['end'].character, false)
end

---@param buf integer
---@param namespace integer
---@param range lsp.Range
---@param client vim.lsp.Client
---@param group string
function M.highlight(buf, namespace, range, client, group)
  local row = range.start.line
  local line = vim.api.nvim_buf_get_lines(buf, row, row + 1, false)[1]
  if line then -- The text may have shrunk since the server saw it.
    local start, stop = M.bytes(line, range, client)
    vim.api.nvim_buf_set_extmark(buf, namespace, row, start, {
      end_col = stop,
      hl_group = group,
      priority = vim.hl.priorities.semantic_tokens + 10,
      strict = false,
    })
  end
end

return M
