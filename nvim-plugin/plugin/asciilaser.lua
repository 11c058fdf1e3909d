-- Runs at start-up, so it only registers things. The rest loads with the first board.
if vim.g.loaded_asciilaser then
  return
end
vim.g.loaded_asciilaser = true

if vim.fn.has('nvim-0.11') == 0 then
  vim.notify('asciilaser: the plugin needs Neovim 0.11 or later.', vim.log.levels.WARN)
  return
end

require('asciilaser.filetypes').register()
vim.lsp.enable('asciilaser')

vim.api.nvim_create_autocmd('FileType', {
  group = vim.api.nvim_create_augroup('asciilaser', {}),
  callback = function(event)
    if require('asciilaser.languages')[event.match] then
      require('asciilaser.buffer').prepare(event.buf)
    end
  end,
})

-- Not `on_attach` in lsp/asciilaser.lua, which a user's own `on_attach` would replace.
vim.api.nvim_create_autocmd('LspAttach', {
  group = 'asciilaser',
  callback = function(event)
    local client = vim.lsp.get_client_by_id(event.data.client_id)
    if client and client.name == 'asciilaser' then
      require('asciilaser.lsp').attach(client, event.buf)
    end
  end,
})

---@param name string The command that wants to know.
---@return boolean
local function is_in_board(name)
  if require('asciilaser.languages')[vim.bo.filetype] then
    return true
  end
  require('asciilaser.notify').warn((':%s needs a board. See :help asciilaser.'):format(name))
  return false
end

---Define a command that refuses to work outside a board.
---@param name string
---@param options vim.api.keyset.user_command
---@param action fun(buf: integer, call: vim.api.keyset.create_user_command.command_args)
local function command(name, options, action)
  vim.api.nvim_create_user_command(name, function(call)
    if is_in_board(name) then
      action(vim.api.nvim_get_current_buf(), call)
    end
  end, options)
end

---@return integer? buf The board that the current buffer is, tests or shows the output of.
local function tested_program()
  local buf = vim.api.nvim_get_current_buf()
  return require('asciilaser.program').owner_of(buf)
    or require('asciilaser.testing.tests_file').program_of(buf)
end

---Define a command that works in a board, in its tests file and in its output.
---@param name string
---@param options vim.api.keyset.user_command
---@param action fun(buf: integer, call: vim.api.keyset.create_user_command.command_args)
local function program_command(name, options, action)
  vim.api.nvim_create_user_command(name, function(call)
    require('asciilaser.program').leave_output()
    local buf = tested_program()
    if buf or is_in_board(name) then
      action(buf, call)
    end
  end, options)
end

---@param words string[]
---@return fun(lead: string): string[]
local function completing(words)
  return function(lead)
    return vim.tbl_filter(function(word)
      return vim.startswith(word, lead)
    end, words)
  end
end

program_command('AlRun', {
  nargs = '*',
  bang = true,
  desc = 'Run this program in a terminal; with !, without its selected test',
  complete = function(lead)
    return require('asciilaser.run_options').complete(lead)
  end,
}, function(buf, call)
  require('asciilaser.run').start(buf, call.fargs, call.smods, call.bang)
end)

program_command('AlDebug', {
  nargs = '*',
  bang = true,
  desc = 'Debug this program with nvim-dap; with !, without its selected test',
}, function(buf, call)
  local args = (call.bang or #call.fargs > 0) and call.fargs or nil
  require('asciilaser.debug.nvim_dap').start(buf, { args = args })
end)

---@param lead string
---@param line string
---@return string[]
local function complete_test(lead, line)
  local buf, names = tested_program(), {}
  local typed = line:match('Al%a*!?%s+(.*)') or lead
  for _, test in ipairs(buf and require('asciilaser.testing.requests').suite(buf).tests or {}) do
    if vim.startswith(test.name, typed) then
      -- A name may hold spaces, and Neovim replaces only the last word.
      table.insert(names, test.name:sub(#typed - #lead + 1))
    end
  end
  return names
end

---Define a command that takes an optional text, by default a test's name.
---@param name string
---@param options vim.api.keyset.user_command
---@param action fun(buf: integer, text?: string, bang: boolean)
local function test_command(name, options, action)
  options = vim.tbl_extend('keep', options, { nargs = '?', complete = complete_test })
  program_command(name, options, function(buf, call)
    action(buf, call.args ~= '' and vim.trim(call.args) or nil, call.bang)
  end)
end

test_command('AlTest', { desc = "Run this program's tests, or one" }, function(buf, name)
  require('asciilaser.testing.results').run(buf, name)
end)

test_command('AlRepair', {
  desc = 'Search for a small edit that makes the tests pass',
}, function(buf, name)
  require('asciilaser.testing.repair').find(buf, name)
end)

test_command('AlCoverage', {
  bang = true,
  desc = 'Colour the cells that the tests reach and miss; with !, stop',
}, function(buf, name, bang)
  local results = require('asciilaser.testing.results')
  if bang then
    results.hide_coverage(buf)
  else
    results.run(buf, name, true)
  end
end)

test_command('AlSelectTest', { desc = 'Pick the test that feeds the editor' }, function(buf, name)
  require('asciilaser.testing.authoring').select(buf, name)
end)

test_command('AlAddSample', {
  desc = 'Ask for input or arguments, and add them as a sample',
  complete = completing({ 'input', 'arguments' }),
}, function(buf, wants)
  require('asciilaser.testing.authoring').add_sample(buf, wants)
end)

vim.api.nvim_create_user_command('AlSaveTest', function()
  require('asciilaser.testing.authoring').save_last_run()
end, { desc = 'Save the last finished run as a test' })

command('AlBreakpoint', {
  nargs = '?',
  bang = true,
  desc = 'Toggle a breakpoint on this cell; with !, remove them all',
  complete = completing({ 'hits', 'log' }),
}, function(buf, call)
  local breakpoints = require('asciilaser.debug.breakpoints')
  if call.bang then
    breakpoints.clear(buf)
  else
    breakpoints.toggle_at_cursor(call.fargs[1])
  end
  require('asciilaser.debug.session').send_breakpoints(buf)
end)

vim.api.nvim_create_user_command('AlWhy', function(call)
  local buf = tested_program()
  if buf or is_in_board('AlWhy') then
    require('asciilaser.debug.why').ask(buf, call.fargs[1] and vim.trim(call.args))
  end
end, {
  nargs = '?',
  desc = 'Show where a value came from: this cell, a byte of the output, or one that you pick',
  complete = completing({ 'output', 'variable' }),
})

vim.api.nvim_create_user_command('AlStepBack', function()
  require('asciilaser.debug.nvim_dap').step_back()
end, { bar = true, desc = 'Go back to before the last step' })

program_command('AlGoToTick', {
  nargs = 1,
  desc = 'Take the debugger to a tick, or to the end',
  complete = completing({ 'end' }),
}, function(buf, call)
  require('asciilaser.debug.moves').go_to_tick(buf, vim.trim(call.args))
end)

command('AlRunToCursor', { bar = true, desc = 'Debug until this cell fires' }, function(buf)
  require('asciilaser.debug.moves').run_to_cursor(buf)
end)

command('AlInject', {
  nargs = 1,
  desc = 'Drop in a laser or a dot at this cell, with a heading and perhaps a value',
  complete = completing({ 'right', 'left', 'up', 'down' }),
}, function(buf, call)
  require('asciilaser.debug.moves').inject(buf, call.args)
end)

command('AlGenerate', {
  nargs = '?',
  desc = 'Draw a text, a number or a function near the cursor',
  complete = function(lead, line)
    return require('asciilaser.generation').complete(lead, line)
  end,
}, function(_, call)
  require('asciilaser.generation').start(call.args)
end)

local drawing = require('asciilaser.draw.commands')

for name, spec in pairs(drawing) do
  command(name, {
    desc = spec.desc,
    bar = true,
    count = spec.counts and 1 or nil,
    range = spec.selects,
    register = spec.register,
    nargs = spec.words and '?' or 0,
    complete = spec.words and completing(spec.words),
  }, function(_, call)
    local word = call.fargs[1]
    if word and not vim.list_contains(spec.words, word) then
      local choices = table.concat(spec.words, ', ')
      return require('asciilaser.notify').echo((':%s takes one of %s.'):format(name, choices))
    end
    if spec.selects and call.range > 0 then
      require('asciilaser.draw.selection').from_range(call.line1, call.line2)
    end
    local register = call.reg ~= '' and call.reg or vim.v.register
    spec.run({ word = word, count = spec.counts and call.count or 1, register = register })
  end)
end

require('asciilaser.draw.keys').define_plugs(function(name, call)
  if not drawing[name] then
    vim.cmd[name]({ args = { call.word } })
  elseif is_in_board(name) then
    drawing[name].run(call)
  end
end)
