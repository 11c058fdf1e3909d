-- Lenses, at the end of their rows. Those of a tests file are also listed below the board.
--
-- Not `vim.lsp.codelens`: Neovim 0.11 and 0.12 share no function of it that shows a lens.
local tests_file = require('asciilaser.testing.tests_file')

local M = {}

local namespace = vim.api.nvim_create_namespace('asciilaser.lenses')

---@class asciilaser.Lens
---@field title string
---@field group? string Its highlight group.
---@field choice string What it is called in a list.
---@field command lsp.Command

---@type table<integer, table> Each buffer's latest request. A reply to any other is out of date.
local latest = {}

---@type table<integer, table<integer, asciilaser.Lens[]>> By buffer and extmark.
local shown = {}

---@param buf integer
function M.clear(buf)
  latest[buf], shown[buf] = nil, nil
  vim.api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
end

---@param lenses asciilaser.Lens[]
---@return [string, string][]
local function chunks_of(lenses)
  local chunks = {}
  for index, lens in ipairs(lenses) do
    if index > 1 then
      table.insert(chunks, { ' | ', 'AlLens' })
    end
    table.insert(chunks, { lens.title, lens.group or 'AlLens' })
  end
  return chunks
end

---@param buf integer
---@param row integer
---@param lenses asciilaser.Lens[]
---@param lines? table[] To draw below the row, instead of the titles after it.
local function place(buf, row, lenses, lines)
  local mark = vim.api.nvim_buf_set_extmark(buf, namespace, row, 0, {
    virt_text = not lines and chunks_of(lenses) or nil,
    virt_lines = lines,
    hl_mode = 'combine',
    strict = false,
  })
  shown[buf] = shown[buf] or {}
  shown[buf][mark] = lenses
end

---@param buf integer
---@param lenses lsp.CodeLens[]
---@param tests asciilaser.Test[]
local function show(buf, lenses, tests)
  local uri, file = vim.uri_from_bufnr(buf), tests_file.buffer_of(buf)
  M.clear(buf)
  if file then
    M.clear(file)
  end
  -- The run lens has the outcome of the preview, which is not the run being debugged.
  local is_debugging = require('asciilaser.debug.session').is_debugging(buf)
  for _, lens in ipairs(is_debugging and {} or lenses) do
    local command = assert(lens.command)
    if not vim.tbl_get(command, 'arguments', 1, 'test') then
      local title = command.title
      place(buf, lens.range.start.line, { { title = title, choice = title, command = command } })
    end
  end
  local below, lines = {}, {}
  for _, test in ipairs(tests) do
    local own = require('asciilaser.testing.lenses').of(test, uri)
    local home = test.uri == uri and buf or file
    if home then
      place(home, test.range.start.line, own)
    end
    if home ~= buf then
      vim.list_extend(below, own)
      table.insert(lines, chunks_of(own))
    end
  end
  if #lines > 0 then
    place(buf, vim.api.nvim_buf_line_count(buf) - 1, below, lines)
  end
end

---@param client vim.lsp.Client
---@param buf integer A board.
function M.refresh(client, buf)
  local params = { textDocument = vim.lsp.util.make_text_document_params(buf) }
  latest[buf] = params
  client:request('textDocument/codeLens', params, function(err, lenses)
    if err or latest[buf] ~= params then
      return
    end
    client:request('al/tests', params.textDocument, function(_, suite)
      if latest[buf] == params then
        show(buf, lenses or {}, suite and suite.tests or {})
      end
    end, buf)
  end, buf)
end

---@param client vim.lsp.Client
local function run_in_this_row(client)
  local buf, row, lenses = vim.api.nvim_get_current_buf(), vim.fn.line('.') - 1, {}
  local marks = vim.api.nvim_buf_get_extmarks(buf, namespace, { row, 0 }, { row, -1 }, {})
  for _, mark in ipairs(marks) do
    vim.list_extend(lenses, shown[buf][mark[1]])
  end
  local function run(lens)
    if lens then
      client:exec_cmd(lens.command, { bufnr = tests_file.program_of(buf) })
    end
  end
  local function describe(lens)
    return lens.choice
  end
  if #lenses == 0 then
    require('asciilaser.notify').echo('This row has no lens. :AlRun works anywhere.')
  elseif #lenses == 1 then
    run(lenses[1])
  else
    vim.ui.select(lenses, { prompt = 'Lenses:', format_item = describe }, run)
  end
end

---Neovim 0.11 has no key that runs a lens, and its function knows only the lenses that it drew.
---@param client vim.lsp.Client
---@param buf integer
function M.add_key(client, buf)
  local description = 'Run the code lens'
  local mapping = vim.api.nvim_buf_call(buf, function()
    return vim.fn.maparg('grx', 'n', false, true)
  end)
  local is_default = mapping.callback == vim.lsp.codelens.run or mapping.desc == description
  if vim.tbl_isempty(mapping) or is_default then
    vim.keymap.set('n', 'grx', function()
      run_in_this_row(client)
    end, { buffer = buf, desc = description })
  end
end

---@param client vim.lsp.Client
---@param buf integer
---@param on asciilaser.On
function M.attach(client, buf, on)
  M.add_key(client, buf)
  M.refresh(client, buf)
  on({ 'TextChanged', 'TextChangedI', 'InsertLeave' }, function()
    M.refresh(client, buf)
  end)
end

---@param params { uri: string } Of `al/testsChanged`.
---@param context lsp.HandlerContext
function M.on_tests_changed(_, params, context)
  local client, buf = vim.lsp.get_client_by_id(context.client_id), vim.uri_to_bufnr(params.uri)
  if client and client.attached_buffers[buf] then
    M.refresh(client, buf)
  end
end

return M
