-- Completion at the pen. Draw mode is Normal mode, where Neovim has no menu of its own.
local notify = require('asciilaser.notify')
local ranges = require('asciilaser.lsp.ranges')
local clients = require('asciilaser.lsp.client')

local M = {}

---@param stroke asciilaser.Stroke
---@return lsp.CompletionItem[] items Those that go on from what has been typed.
local function matching_items(stroke)
  local client, row = stroke.client, stroke.cell[1]
  local line = vim.fn.getline(row + 1)
  local byte = require('asciilaser.draw.cursor').place(stroke.cell).byte
  local params = {
    textDocument = { uri = vim.uri_from_bufnr(stroke.buf) },
    position = { line = row, character = vim.str_utfindex(line, client.offset_encoding, byte) },
  }
  local reply =
    client:request_sync('textDocument/completion', params, clients.TIMEOUT_MS, stroke.buf)
  return vim.tbl_filter(function(item)
    local start = ranges.bytes(line, item.textEdit.range, client)
    return vim.startswith(item.filterText, line:sub(start + 1, byte))
  end, reply and reply.result or {})
end

---Complete at once if there is one way, and otherwise ask.
---@param stroke asciilaser.Stroke
function M.complete(stroke)
  stroke:press({ 'reach' })
  stroke:flush()
  local items = matching_items(stroke)
  local changedtick = vim.b[stroke.buf].changedtick
  local function accept(item)
    if item and vim.b[stroke.buf].changedtick == changedtick then
      stroke:write({ item.textEdit, unpack(item.additionalTextEdits or {}) })
      stroke:press({ 'completed' })
    end
  end
  if #items == 0 then
    notify.echo('There is nothing to complete here.')
  elseif #items == 1 then
    accept(items[1])
  else
    local function format_item(item)
      return item.label .. '  ' .. item.detail
    end
    vim.schedule(function()
      vim.ui.select(items, { prompt = 'Draw:', format_item = format_item }, accept)
    end)
  end
end

return M
