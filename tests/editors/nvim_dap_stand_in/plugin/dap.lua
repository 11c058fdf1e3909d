for command, name in pairs({
  DapContinue = 'continue',
  DapPause = 'pause',
  DapTerminate = 'terminate',
  DapToggleBreakpoint = 'toggle_breakpoint',
}) do
  vim.api.nvim_create_user_command(command, function()
    require('dap')[name]()
  end, {})
end
