-- Finding a cell again in a text that was read afresh, where no extmark could follow it.
local M = {}

---@param old string[]
---@param new string[]
---@param row integer
---@return integer? row Nothing if it was deleted.
local function new_row(old, new, row)
  local function joined(lines)
    return table.concat(lines, '\n') .. '\n'
  end
  local shift = 0
  for _, hunk in ipairs(vim.diff(joined(old), joined(new), { result_type = 'indices' })) do
    local start, removed, _, added = unpack(hunk)
    local first = removed == 0 and start or start - 1
    if row < first then
      break
    elseif row < first + removed then
      return row - first < added and row + shift or nil
    end
    shift = shift + added - removed
  end
  return row + shift
end

---@param old string[]
---@param new string[]
---@param row integer
---@param byte integer
---@return integer? row, integer? byte Nothing if the cell is gone.
function M.find(old, new, row, byte)
  local found = new_row(old, new, row)
  if not found then
    return
  end
  local before, after = old[row + 1], new[found + 1]
  local is_start_kept = vim.startswith(after, before:sub(1, byte + 1))
  if not is_start_kept and vim.endswith(after, before:sub(byte + 1)) then
    byte = byte + #after - #before
  end
  if after:find('^[^%s\128-\191]', byte + 1) then
    return found, byte
  end
end

return M
