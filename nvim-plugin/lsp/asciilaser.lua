-- Neovim merges this with whatever the user passes to vim.lsp.config('asciilaser', ...).

---@type vim.lsp.Config
return {
  cmd = { require('asciilaser.executables').find('al-lsp') or 'al-lsp' },
  filetypes = vim.list_extend(require('asciilaser.filetypes').all(), { 'toml' }),
  capabilities = { experimental = { asciilaserTests = true } },

  root_dir = function(buf, start)
    local tests_file = require('asciilaser.testing.tests_file')
    if vim.bo[buf].filetype == 'toml' and not tests_file.is_one(buf) then
      return
    end
    -- Neovim cannot match a server's answers to a buffer that has no name.
    if vim.api.nvim_buf_get_name(buf) ~= '' then
      -- Before the server sees the text, so that it need not be sent twice.
      require('asciilaser.lsp.versions').avoid_zero(buf)
      start(vim.fs.root(buf, '.git'))
    end
  end,

  handlers = {
    ['textDocument/publishDiagnostics'] = function(...)
      require('asciilaser.lsp.diagnostics').on_publish(...)
    end,
    ['textDocument/inlayHint'] = function(...)
      require('asciilaser.lsp.hints').on_reply(...)
    end,
    ['workspace/inlayHint/refresh'] = function(...)
      return require('asciilaser.lsp.hints').on_refresh(...)
    end,
    ['al/testsChanged'] = function(...)
      require('asciilaser.lsp.lenses').on_tests_changed(...)
    end,
    ['window/showMessage'] = function(err, params, context)
      if params.type == vim.lsp.protocol.MessageType.Info and not params.message:find('\n') then
        require('asciilaser.notify').echo(params.message)
      else
        vim.lsp.handlers['window/showMessage'](err, params, context)
      end
    end,
  },

  commands = {
    -- The server would run the program without input. A terminal has a keyboard.
    ['al.run'] = function(_, context)
      require('asciilaser.run').start(context.bufnr, {})
    end,
    ['al.runTest'] = function(command, context)
      require('asciilaser.testing.results').run(context.bufnr, command.arguments[1].test)
    end,
    ['al.debugTest'] = function(command, context)
      local fields = { test = command.arguments[1].test }
      require('asciilaser.debug.nvim_dap').start(context.bufnr, fields)
    end,
    ['al.findRepair'] = function(command)
      local named = command.arguments[1]
      require('asciilaser.testing.repair').find(vim.uri_to_bufnr(named.uri), named.test)
    end,
    ['al.why'] = function(...)
      require('asciilaser.debug.why').on_command(...)
    end,
    ['al.addTest'] = function(...)
      require('asciilaser.testing.authoring').on_add_command(...)
    end,
    ['al.explain'] = function(...)
      require('asciilaser.lsp.explanation').show(...)
    end,
  },
}
