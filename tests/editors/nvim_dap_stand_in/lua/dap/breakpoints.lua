local M = {}

local by_buffer = {}

---Only buffers that have had a breakpoint are keys.
function M.get(buf)
  return buf and { [buf] = by_buffer[buf] } or by_buffer
end

function M.toggle()
  local buf, line = vim.api.nvim_get_current_buf(), vim.fn.line('.')
  local before = by_buffer[buf] or {}
  by_buffer[buf] = vim.tbl_filter(function(each)
    return each.line ~= line
  end, before)
  if #by_buffer[buf] == #before then
    table.insert(by_buffer[buf], { line = line })
  end
end

return M
