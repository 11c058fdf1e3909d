-- :AlRun and the run lens.
local t = require('harness')

local cases = {}

local ADD_ONE = { '{> _> i> $' }

function cases.takes_typed_input()
  t.edit(ADD_ONE)
  t.type(':AlRun<CR>')
  t.type('A<CR>')
  t.await_output('66')
end

function cases.any_file_name_is_safe()
  t.edit({ '{> 7> $' }, [[-é 'a" $(touch oops) %#;|.al]])
  t.type(':AlRun<CR>')
  t.await_output('7')
  t.equal(vim.fn.filereadable('oops'), 0)
end

function cases.runs_unsaved_text_without_saving()
  t.edit({ '{> 7> $' })
  t.type('f7r9:AlRun<CR>')
  t.await_output('9')
  t.equal(vim.fn.readfile('board.al'), { '{> 7> $' })
end

function cases.runs_a_buffer_with_no_name()
  t.type(':set filetype=asciilaser<CR>i{> 7> $<Esc>:vertical AlRun<CR>')
  t.await_output('7')
  t.equal(vim.fn.winlayout()[1], 'row')
end

function cases.passes_arguments_and_settings()
  vim.lsp.config('asciilaser', { settings = { asciilaser = { limits = { ['live-calls'] = 9 } } } })
  t.edit({ '{> 7> $' })
  t.type([[:AlRun --stats -- --force a\ b<CR>]])
  local argv = vim.api.nvim_get_chan_info(vim.bo.channel).argv
  t.equal(vim.list_slice(argv, #argv - 2), { '--', '--force', 'a b' })
  assert(vim.list_contains(argv, '--limit=live-calls=9'))
end

function cases.a_second_run_replaces_the_first()
  t.edit(ADD_ONE)
  t.type(':AlRun<CR>')
  local first = vim.api.nvim_get_current_buf()
  t.type([[<C-\><C-n><C-w>p:AlRun<CR>]])
  t.type('B<CR>')
  t.await_output('67')
  t.equal({ vim.fn.winnr('$'), vim.api.nvim_buf_is_valid(first) }, { 2, false })
end

function cases.the_lens_runs_in_the_terminal_and_stays()
  for _, name in ipairs({ 'on_codelens', 'display', 'save', 'refresh', 'clear' }) do
    vim.lsp.codelens[name] = nil -- Neovim 0.12 deprecates these, and some do nothing there.
  end
  t.open(ADD_ONE)
  t.await_text('▶ Run')
  t.type('grx')
  t.type('A<CR>')
  t.await_output('66')
  t.type([[<C-\><C-n><C-w>p]])
  t.await_text('▶ Run')
end

function cases.options_of_al_run_come_before_the_arguments()
  t.edit({ '+#' }, 'join.lsr')
  t.type(':AlRun --stats --max-ticks 50 --limit=live-calls=9 --a b<CR>')
  t.await_output('--ab')
  t.await('the figures', function()
    return table.concat(t.lines()):find('ticks=2')
  end)
  t.equal(vim.fn.getcompletion('AlRun --tr', 'cmdline'), { '--trace' })
end

local function await_normal_mode()
  t.await('Normal mode', function()
    return vim.fn.mode(true) == 'nt'
  end)
end

function cases.a_run_fed_by_a_test_ends_in_normal_mode()
  t.open({ ADD_ONE[1], '[al: test input "A"]' })
  t.type(':AlRun<CR>')
  t.await_output('66')
  await_normal_mode()
end

function cases.an_interrupted_run_ends_in_normal_mode()
  t.edit({ '{> 7> $', '{> > v', '   ^ <' })
  t.type(':AlRun<CR>')
  t.await_output('7')
  vim.fn.chansend(vim.bo.channel, '\3')
  await_normal_mode()
end

function cases.an_error_stays_in_sight_in_a_low_window()
  vim.o.lines = 15
  t.edit({ '÷#' }, 'divide.lsr')
  t.type(':AlRun 0 8<CR>')
  t.await_output('[Process exited 1]')
  await_normal_mode()
  t.await_text('divides 8 by zero')
end

function cases.commands_work_from_the_terminal()
  t.open({ ADD_ONE[1], '[al: test input "A" output "66\\n"]' })
  t.type(':AlRun<CR>')
  await_normal_mode()
  t.type(':only | AlRun!<CR>')
  t.type('B<CR>')
  t.await_output('67')
  await_normal_mode()
  t.type(':AlTest<CR>')
  t.await_line('1 passed')
end

return cases
