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

---Define a command that refuses to work outside a board.
---@param name string
---@param options vim.api.keyset.user_command
---@param action fun(buf: integer, call: vim.api.keyset.create_user_command.command_args)
local function command(name, options, action)
  vim.api.nvim_create_user_command(name, function(call)
    if require('asciilaser.languages')[vim.bo.filetype] then
      action(vim.api.nvim_get_current_buf(), call)
    else
      require('asciilaser.say').warn((':%s needs a board. See :help asciilaser.'):format(name))
    end
  end, options)
end

command('AlRun', { nargs = '*', desc = 'Run this program in a terminal' }, function(buf, call)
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
