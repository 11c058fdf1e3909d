-- Neovim merges this with whatever the user passes to vim.lsp.config('asciilaser', ...).

---@type vim.lsp.Config
return {
  cmd = { require('asciilaser.executables').find('al-lsp') or 'al-lsp' },
  filetypes = require('asciilaser.filetypes').all(),

  root_dir = function(buf, start)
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
    ['al.explain'] = function(...)
      require('asciilaser.lsp.explanation').show(...)
    end,
  },
}
