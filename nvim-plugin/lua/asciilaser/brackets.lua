-- Keeping brackets and quotes single. On a board each is a cell, and a second one shifts its row.
local M = {}

local KEYS = { '{', '}', '[', ']', '(', ')', '<lt>', '>', '"', "'", '`', '<BS>' }
local DESCRIPTION = 'One key is one cell'

local group = vim.api.nvim_create_augroup('asciilaser.brackets', {})

local function map_keys_to_themselves()
  local allowed = vim.g.asciilaser_autopairs
  if allowed == true or allowed == 1 then
    return
  end
  for _, key in ipairs(KEYS) do
    if vim.fn.maparg(key, 'i') ~= '' then
      vim.keymap.set('i', key, key, { buffer = true, desc = DESCRIPTION })
    end
  end
end

---For the current buffer, until its filetype changes.
function M.keep_single()
  -- This late, because plugins that pair brackets often load or attach with Insert mode.
  vim.api.nvim_create_autocmd(
    'InsertEnter',
    { group = group, buffer = 0, callback = map_keys_to_themselves }
  )
  local undo = [[call v:lua.require'asciilaser.brackets'.release()]]
  vim.b.undo_ftplugin = undo .. ' | ' .. (vim.b.undo_ftplugin or '')
end

function M.release()
  vim.api.nvim_clear_autocmds({ group = group, buffer = 0 })
  for _, key in ipairs(KEYS) do
    if vim.fn.maparg(key, 'i', false, true).desc == DESCRIPTION then
      vim.keymap.del('i', key, { buffer = true })
    end
  end
end

return M
