-- The server in a Neovim that has no plugin: only the lines from the README.
vim.filetype.add({ extension = { al = 'asciilaser' } })
vim.lsp.config('asciilaser', { cmd = { 'al-lsp' }, filetypes = { 'asciilaser' } })
vim.lsp.enable('asciilaser')

local function await(what, condition)
  assert(vim.wait(30000, condition), 'timed out waiting for ' .. what)
end

local shown
vim.lsp.handlers['window/showMessage'] = function(_, params)
  shown = params.message
end

vim.cmd.edit(vim.fn.fnameescape(arg[1]))
await('the server', function()
  return #vim.lsp.get_clients({ bufnr = 0 }) > 0
end)
local client = vim.lsp.get_clients({ bufnr = 0 })[1]

vim.cmd.normal('f7rf')
await('a diagnostic', function()
  return #vim.diagnostic.get(0) > 0
end)
local diagnostic = vim.diagnostic.get(0)[1]
assert(diagnostic.code == 'unknown-block', diagnostic.code)
assert(diagnostic.col == vim.fn.col('.') - 1, 'the diagnostic is not under the cursor')

vim.cmd.normal('rF')
await('the diagnostic to go', function()
  return #vim.diagnostic.get(0) == 0
end)

local position = vim.lsp.util.make_position_params(0, client.offset_encoding)
local hover = client:request_sync('textDocument/hover', position, 30000, 0).result
assert(hover.contents.value:find('Its value is 15', 1, true), hover.contents.value)

vim.lsp.buf.code_action({
  apply = true,
  filter = function(action)
    return action.title == 'Run this program'
  end,
})
await('the result of the run', function()
  return shown ~= nil
end)
assert(shown:find('Output:\n15', 1, true), shown)
io.write('ok')
