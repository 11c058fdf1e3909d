-- Keeping Normal mode's mappings from taking draw mode's keys.
--
-- `vim.on_key` sees a key only after mappings have been applied. So while the guard is installed,
-- every mapped key is mapped to itself in this buffer.
local M = {}

---@param mapping table
---@return boolean
local function can_be_typed(mapping)
  return not (vim.startswith(mapping.lhs, '<Plug>') or vim.startswith(mapping.lhs, '<SNR>'))
end

---@param buf integer
---@param extra_keys string[] Keys to map even if nothing else does.
---@return fun() remove Puts everything back.
function M.install(buf, extra_keys)
  local hidden = vim.tbl_filter(can_be_typed, vim.api.nvim_buf_get_keymap(buf, 'n'))
  for _, mapping in ipairs(hidden) do
    pcall(vim.keymap.del, 'n', mapping.lhs, { buffer = buf }) -- It may be listed by two names.
  end

  -- A sequence that arrives all at once matches before its first key does, so both are mapped. The
  -- single keys come last, since `nowait` holds only against older mappings.
  local sequences, keys = {}, vim.deepcopy(extra_keys)
  for _, mapping in ipairs(vim.tbl_filter(can_be_typed, vim.api.nvim_get_keymap('n'))) do
    local lhs = vim.fn.keytrans(mapping.lhsraw)
    local first = lhs:match('^<.-[^-]>') or vim.fn.strcharpart(lhs, 0, 1)
    table.insert(keys, first)
    if lhs ~= first then
      table.insert(sequences, lhs)
    end
  end
  local guarded = vim.list_extend(sequences, keys)
  for _, lhs in ipairs(guarded) do
    vim.keymap.set('n', lhs, lhs, { buffer = buf, nowait = true })
  end

  return function()
    for _, lhs in ipairs(guarded) do
      pcall(vim.keymap.del, 'n', lhs, { buffer = buf })
    end
    vim.api.nvim_buf_call(buf, function()
      for index = #hidden, 1, -1 do -- Oldest first, as they were made.
        vim.fn.mapset(hidden[index])
      end
    end)
  end
end

return M
