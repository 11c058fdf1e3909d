-- Keeping the run lens up to date.
local M = {}

---Not `vim.lsp.codelens.refresh`: it ignores a call made while it waits, and so ends up stale.
---@param client_id integer
---@param buf integer
function M.refresh(client_id, buf)
  local client = vim.lsp.get_client_by_id(client_id)
  if not client then
    return
  end
  local params = { textDocument = vim.lsp.util.make_text_document_params(buf) }
  client:request('textDocument/codeLens', params, function(err, lenses, context)
    if not err and vim.lsp.buf_is_attached(buf, client_id) then
      vim.lsp.codelens.on_codelens(nil, lenses, context)
    end
  end, buf)
end

---@param client vim.lsp.Client
---@param buf integer
---@param on asciilaser.On
function M.attach(client, buf, on)
  local function refresh()
    M.refresh(client.id, buf)
  end
  refresh()
  on({ 'TextChanged', 'InsertLeave' }, refresh)

  -- Neovim 0.11 has no key that runs a lens.
  if vim.fn.maparg('grx', 'n') == '' then
    vim.keymap.set('n', 'grx', vim.lsp.codelens.run, { buffer = buf, desc = 'Run the code lens' })
  end
end

return M
