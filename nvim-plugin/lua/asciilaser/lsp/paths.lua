-- Lighting the beams into and out of the cell under the cursor.
local ranges = require('asciilaser.lsp.ranges')

local M = {}

local namespace = vim.api.nvim_create_namespace('asciilaser.paths')
local kinds = vim.lsp.protocol.DocumentHighlightKind
local GROUPS = {
  [kinds.Text] = 'LspReferenceText',
  [kinds.Read] = 'AlPathIn',
  [kinds.Write] = 'AlPathOut',
}

---@type table<integer, table> Each buffer's latest request. A reply to any other is out of date.
local latest = {}

---@param buf integer
function M.clear(buf)
  latest[buf] = nil
  vim.api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
end

---@param client vim.lsp.Client
---@param buf integer
local function refresh(client, buf)
  -- LSP has no position for a cell past the end of its row.
  local is_past_end = vim.fn.col('.') >= vim.fn.col('$')
  if is_past_end or require('asciilaser.debug.session').is_debugging(buf) then
    return M.clear(buf)
  end
  local params = vim.lsp.util.make_position_params(0, client.offset_encoding)
  latest[buf] = params
  client:request('textDocument/documentHighlight', params, function(_, paths)
    if latest[buf] == params then
      M.clear(buf)
      for _, path in ipairs(paths or {}) do
        ranges.highlight(buf, namespace, path.range, client, GROUPS[path.kind or kinds.Text])
      end
    end
  end, buf)
end

---@param client vim.lsp.Client
---@param buf integer
---@param on asciilaser.On
function M.attach(client, buf, on)
  on({ 'CursorMoved', 'TextChanged', 'InsertLeave' }, function()
    refresh(client, buf)
  end)
  on({ 'InsertEnter', 'BufLeave' }, function()
    M.clear(buf)
  end)
end

return M
