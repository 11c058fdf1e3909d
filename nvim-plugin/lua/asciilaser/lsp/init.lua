-- Turning on the features that Neovim's client leaves off, or gets wrong on a grid.
local tests_file = require('asciilaser.testing.tests_file')

local M = {}

---@param client vim.lsp.Client
---@param buf integer
local function attach_to_tests_file(client, buf)
  require('asciilaser.lsp.lenses').add_key(client, buf)
  -- The server judges the tests of open programs only.
  vim.schedule(function()
    if vim.api.nvim_buf_is_loaded(buf) then
      tests_file.program_of(buf)
    end
  end)
end

---@param client vim.lsp.Client
---@param buf integer
function M.attach(client, buf)
  if tests_file.is_one(buf) then
    return attach_to_tests_file(client, buf)
  end
  local group = vim.api.nvim_create_augroup('asciilaser.lsp.' .. buf, {})

  ---@alias asciilaser.On fun(events: string|string[], callback: fun(event: table))
  ---@type asciilaser.On Listen in this buffer, for as long as the client is attached to it.
  local function on(events, callback)
    vim.api.nvim_create_autocmd(events, { group = group, buffer = buf, callback = callback })
  end

  local completion = require('asciilaser.lsp.completion')
  local diagnostics = require('asciilaser.lsp.diagnostics')
  local lenses = require('asciilaser.lsp.lenses')
  local paths = require('asciilaser.lsp.paths')
  local versions = require('asciilaser.lsp.versions')
  local walls = require('asciilaser.draw.walls')

  vim.lsp.inlay_hint.enable(true, { bufnr = buf })
  completion.attach(client, buf, on)
  diagnostics.attach(client)
  lenses.attach(client, buf, on)
  paths.attach(client, buf, on)
  walls.attach(client, buf, on)

  local stop_watching = tests_file.watch(client, buf)

  versions.avoid_zero(buf)
  on('BufWritePost', function()
    versions.avoid_zero(buf)
  end)

  on('LspDetach', function(event)
    if event.data.client_id == client.id then
      stop_watching()
      diagnostics.clear(buf)
      lenses.clear(buf)
      paths.clear(buf)
      walls.clear(buf)
      vim.api.nvim_clear_autocmds({ group = group })
    end
  end)
end

return M
