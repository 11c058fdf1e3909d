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

command('AlRun', {
  nargs = '*',
  desc = 'Run this program in a terminal',
  complete = function(lead)
    return require('asciilaser.run_options').complete(lead)
  end,
}, function(buf, call)
  require('asciilaser.run').start(buf, call.fargs, call.smods)
end)

command('AlDebug', { nargs = '*', desc = 'Debug this program with nvim-dap' }, function(buf, call)
  require('asciilaser.debug.nvim_dap').start(buf, call.fargs)
end)

command(
  'AlBreakpoint',
  { nargs = '?', bang = true, desc = 'Toggle a breakpoint on this cell; with !, remove them all' },
  function(buf, call)
    local breakpoints = require('asciilaser.debug.breakpoints')
    if call.bang then
      breakpoints.clear(buf)
    else
      breakpoints.toggle_at_cursor(call.fargs[1])
    end
    require('asciilaser.debug.session').send_breakpoints(buf)
  end
)

local drawing = require('asciilaser.draw.commands')

for name, spec in pairs(drawing) do
  command(name, {
    desc = spec.desc,
    bar = true,
    count = spec.counts and 1 or nil,
    range = spec.selects,
    register = spec.register,
    nargs = spec.words and '?' or 0,
    complete = spec.words and function(lead)
      return vim.tbl_filter(function(word)
        return vim.startswith(word, lead)
      end, spec.words)
    end,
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
  if is_in_board(name) then
    drawing[name].run(call)
  end
end)
