-- Applying the server's edits without gaining a blank row.
local M = {}

---To the server, the place after the last line end is an empty line. Neovim appends an edit there
---as whole lines, and takes the edit's own last line end for the start of one more.
---@param edits lsp.TextEdit[]
---@param buf integer
local function mend(edits, buf)
  for _, edit in ipairs(edits) do
    if edit.range.start.line >= vim.api.nvim_buf_line_count(buf) then
      edit.newText = edit.newText:gsub('\r?\n$', '')
    end
  end
end

---@param edits lsp.TextEdit[]
---@param buf integer
---@param client vim.lsp.Client
function M.apply(edits, buf, client)
  mend(edits, buf)
  vim.lsp.util.apply_text_edits(edits, buf, client.offset_encoding)
end

---@param err? lsp.ResponseError
---@param params lsp.ApplyWorkspaceEditParams
---@param context lsp.HandlerContext
---@return lsp.ApplyWorkspaceEditResult
function M.on_apply(err, params, context)
  for uri, edits in pairs(params.edit.changes or {}) do
    mend(edits, vim.uri_to_bufnr(uri))
  end
  for _, change in ipairs(params.edit.documentChanges or {}) do
    mend(change.edits, vim.uri_to_bufnr(change.textDocument.uri))
  end
  return vim.lsp.handlers['workspace/applyEdit'](err, params, context)
end

return M
