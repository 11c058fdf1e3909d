-- Making Neovim refuse every workspace edit that was computed for an older text.
--
-- Neovim compares an edit's version with its buffer's, unless the edit has version 0. But 0 is the
-- version of a buffer that has just been opened, or saved under a new name. So a board gets another
-- number. This covers code actions too, whose edits pass through no handler that a plugin can set.
local M = {}

---Give a buffer of version 0 its 'changedtick' as a version, as an edit would.
---@param buf integer
function M.avoid_zero(buf)
  local versions = vim.lsp.util.buf_versions
  if versions[buf] ~= 0 then
    return
  end
  versions[buf] = vim.b[buf].changedtick
  for _, client in ipairs(vim.lsp.get_clients({ bufnr = buf, name = 'asciilaser' })) do
    client:notify('textDocument/didChange', {
      textDocument = { uri = vim.uri_from_bufnr(buf), version = versions[buf] },
      contentChanges = { { text = require('asciilaser.program').text(buf) } },
    })
  end
end

return M
