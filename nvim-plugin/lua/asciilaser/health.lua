-- :checkhealth asciilaser
local executables = require('asciilaser.executables')
local filetypes = require('asciilaser.filetypes')
local languages = require('asciilaser.languages')

local M = {}

---@param command string[]
local function check_command(command)
  if vim.fn.executable(command[1]) == 0 then
    return vim.health.error(executables.missing(command[1]))
  end
  local started, process = pcall(vim.system, vim.list_extend({ unpack(command) }, { '--version' }))
  local result = started and process:wait(10000) or { stderr = process }
  if result.code == 0 then
    vim.health.ok(('%s (%s)'):format(vim.trim(result.stdout), command[1]))
  else
    vim.health.error(command[1] .. ' does not start.', vim.trim(result.stderr or ''))
  end
end

---@param id string
---@param extension string
local function check_filetype(id, extension)
  local language = languages[id]
  local files = '*.' .. extension
  if filetypes.is_ignored(extension) then
    return vim.health.info(files .. ' is left alone, by g:asciilaser_ignore_extensions.')
  end
  local sample = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_lines(sample, 0, -1, false, { language.first_line })
  local found = vim.filetype.match({ buf = sample, filename = 'board.' .. extension })
  vim.api.nvim_buf_delete(sample, { force = true })
  if found == id then
    vim.health.ok(('%s is %s.'):format(files, id))
  else
    local advice = 'Another rule comes first. For one buffer, use :set filetype=' .. id
    vim.health.warn(('%s is %s, not %s.'):format(files, found or 'unknown', id), advice)
  end
end

function M.check()
  vim.health.start('Commands')
  if vim.fn.has('nvim-0.11') == 0 then
    return vim.health.error('The plugin needs Neovim 0.11 or later.')
  end
  check_command({ executables.find('al') or 'al' })
  local server = vim.lsp.config.asciilaser.cmd
  if type(server) == 'table' then
    check_command(server)
  end
  check_command({ executables.find('al-dap') or 'al-dap' })

  vim.health.start('File types')
  for _, id in ipairs(filetypes.all()) do
    for _, extension in ipairs(languages[id].extensions) do
      check_filetype(id, extension)
    end
  end

  vim.health.start('Debugging')
  if pcall(require, 'dap') then
    vim.health.ok('nvim-dap is installed.')
  else
    vim.health.warn('nvim-dap is not installed.', 'Only :AlDebug needs it: mfussenegger/nvim-dap')
  end
end

return M
