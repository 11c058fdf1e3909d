-- The run lens, at the end of its row.
--
-- Not `vim.lsp.codelens`: Neovim 0.11 and 0.12 share no function of it that shows a lens.
local M = {}

local namespace = vim.api.nvim_create_namespace('asciilaser.lenses')

---@type table<integer, table> Each buffer's latest request. A reply to any other is out of date.
local latest = {}

---@type table<integer, { client: vim.lsp.Client, lenses: lsp.CodeLens[] }> By buffer.
local shown = {}

---@param buf integer
function M.clear(buf)
  latest[buf], shown[buf] = nil, nil
  vim.api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
end

---@param client vim.lsp.Client
---@param buf integer
---@param lenses lsp.CodeLens[]
local function show(client, buf, lenses)
  M.clear(buf)
  shown[buf] = { client = client, lenses = lenses }
  for _, lens in ipairs(lenses) do
    vim.api.nvim_buf_set_extmark(buf, namespace, lens.range.start.line, 0, {
      virt_text = { { lens.command.title, 'LspCodeLens' } },
      hl_mode = 'combine',
      strict = false,
    })
  end
end

---@param client vim.lsp.Client
---@param buf integer
local function refresh(client, buf)
  local params = { textDocument = vim.lsp.util.make_text_document_params(buf) }
  latest[buf] = params
  client:request('textDocument/codeLens', params, function(err, lenses)
    if not err and latest[buf] == params then
      show(client, buf, lenses or {})
    end
  end, buf)
end

local function run_in_this_row()
  local buf = vim.api.nvim_get_current_buf()
  for _, lens in ipairs(shown[buf] and shown[buf].lenses or {}) do
    if lens.range.start.line == vim.fn.line('.') - 1 then
      return shown[buf].client:exec_cmd(lens.command, { bufnr = buf })
    end
  end
  require('asciilaser.notify').echo('This row has no lens. :AlRun works anywhere.')
end

---@param client vim.lsp.Client
---@param buf integer
---@param on asciilaser.On
function M.attach(client, buf, on)
  refresh(client, buf)
  on({ 'TextChanged', 'InsertLeave' }, function()
    refresh(client, buf)
  end)

  -- Neovim 0.11 has no key that runs a lens, and its function knows only the lenses that it drew.
  local mapping = vim.fn.maparg('grx', 'n', false, true)
  if vim.tbl_isempty(mapping) or mapping.callback == vim.lsp.codelens.run then
    vim.keymap.set('n', 'grx', run_in_this_row, { buffer = buf, desc = 'Run the code lens' })
  end
end

return M
