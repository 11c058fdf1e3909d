-- The whole repository as a plugin, which is how a plugin manager installs it.
local t = require('harness')

local cases = {}

function cases.the_server_the_commands_and_the_help_work()
  t.open({ '{> 7> $' })
  t.await_text('▶ Run')
  t.type('f7\\c')
  t.equal(t.lines(), { '{>  7> $' })
  vim.cmd.help(':AlRun')
  vim.cmd.checkhealth('asciilaser')
  assert(table.concat(t.lines()):find('OK al-lsp', 1, true))
end

function cases.it_says_where_to_get_the_server()
  vim.env.PATH = vim.fn.getcwd()
  t.edit({ '{> 7> $' })
  t.await_message('Run `pipx install .` in ' .. vim.fn.fnamemodify('clone', ':p:h:~'))
end

return cases
