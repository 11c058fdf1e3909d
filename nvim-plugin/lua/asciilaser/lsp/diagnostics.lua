-- Diagnostics that leave the board readable.
local ranges = require('asciilaser.lsp.ranges')

local M = {}

local namespace = vim.api.nvim_create_namespace('asciilaser.faded')
local protocol = vim.lsp.protocol

---@param diagnostic lsp.Diagnostic
---@return boolean
local function only_fades(diagnostic)
  return diagnostic.severity == protocol.DiagnosticSeverity.Hint
    and vim.list_contains(diagnostic.tags or {}, protocol.DiagnosticTag.Unnecessary)
end

---@param buf integer
function M.clear(buf)
  vim.api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
end

---One broken beam can leave a hundred cells dead. Neovim would give each a sign and a message.
---@param err? lsp.ResponseError
---@param params lsp.PublishDiagnosticsParams
---@param context lsp.HandlerContext
function M.on_publish(err, params, context)
  local problems, faded = {}, {}
  for _, diagnostic in ipairs(params.diagnostics) do
    table.insert(only_fades(diagnostic) and faded or problems, diagnostic)
  end
  params.diagnostics = problems
  vim.lsp.handlers['textDocument/publishDiagnostics'](err, params, context)

  local client = vim.lsp.get_client_by_id(context.client_id)
  for buf in pairs(client and client.attached_buffers or {}) do
    if vim.uri_from_bufnr(buf) == params.uri then
      M.clear(buf)
      for _, diagnostic in ipairs(faded) do
        ranges.highlight(buf, namespace, diagnostic.range, client, 'AlDead')
      end
    end
  end
end

---Virtual lines would open gaps between rows, so those messages go to the end of the row.
---@param client vim.lsp.Client
function M.attach(client)
  vim.diagnostic.config({
    virtual_lines = false,
    virtual_text = function(...)
      local global = vim.diagnostic.config() or {}
      local wanted = global.virtual_text or (global.virtual_lines and true or false)
      return vim.is_callable(wanted) and wanted(...) or wanted
    end,
  }, vim.lsp.diagnostic.get_namespace(client.id))
end

return M
