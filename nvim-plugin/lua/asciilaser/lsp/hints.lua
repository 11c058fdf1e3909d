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

---Neovim draws only the first reply for a version of the text, so that must be the latest one.
---@param err? lsp.ResponseError
---@param hints? lsp.InlayHint[]
---@param context lsp.HandlerContext
function M.on_reply(err, hints, context)
  local client = vim.lsp.get_client_by_id(context.client_id)
  for _, request in pairs(client and client.requests or {}) do
    local is_same = request.method == context.method and request.bufnr == context.bufnr
    if is_same and request.type == 'pending' then
      return
    end
  end
  vim.lsp.handlers['textDocument/inlayHint'](err, hints, context)
end

return M
