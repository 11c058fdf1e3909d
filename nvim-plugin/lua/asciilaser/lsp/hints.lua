-- Live values that follow the selected test.
local M = {}

---Neovim's own handler skips hidden buffers, and keeps a row's old hint until the text changes.
---@param context lsp.HandlerContext
---@return vim.NIL
function M.on_refresh(_, _, context)
  local client = vim.lsp.get_client_by_id(context.client_id)
  for buf in pairs(client and client.attached_buffers or {}) do
    if vim.lsp.inlay_hint.is_enabled({ bufnr = buf }) then
      vim.lsp.inlay_hint.enable(true, { bufnr = buf }) -- This forgets what has been drawn.
    end
  end
  return vim.NIL
end

return M
