-- A program's tests: running, picking and writing them, and what they feed.
local t = require('harness')

local cases = {}

local ADD_ONE = '{> _> i> $'
local TWO_TESTS = {
  ADD_ONE,
  '[al: test input "A" output "66\\n"]',
  '[al: test input "a" output "99\\n"]',
}
local JOIN_TESTS = { '[[test]]', 'name = "pair"', 'args = ["a", "b"]', 'output = "ab\\n"' }

local function quickfix()
  return vim.tbl_map(function(item)
    return { vim.fn.bufname(item.bufnr):match('[^/]*$'), item.lnum, item.type }
  end, vim.fn.getqflist())
end

function cases.failures_of_unsaved_text_go_to_the_quickfix_list()
  t.edit({ '[é] ' .. ADD_ONE, unpack(TWO_TESTS, 2) })
  t.type(':AlTest<CR>')
  t.await_line('1 failed, 1 passed.')
  t.equal(quickfix(), { { 'board.al', 3, 'E' }, { 'board.al', 1, 'N' } })
  t.type(':clast<CR>')
  t.equal(vim.fn.charcol('.'), 14)
  t.type(':3s/99/98/<CR>:AlTest<CR>')
  t.await_line('2 passed.')
  t.equal({ quickfix(), vim.fn.winnr('$') }, { {}, 1 })
end

function cases.one_test_is_named()
  t.open(TWO_TESTS)
  t.equal(vim.fn.getcompletion('AlTest te', 'cmdline'), { 'test 1', 'test 2' })
  t.type(':AlTest test 1<CR>')
  t.await_line('1 passed.')
  t.type(':AlTest other<CR>')
  t.await_line('no test `other`')
end

function cases.coverage_lasts_until_an_edit()
  t.open({ '{> _> z> $', '[al: test input "\\u0000"]' })
  t.type('j:AlCoverage<CR>')
  t.await_look('AlMissed', 1, 10)
  assert(t.looks_like('AlReached', 1, 4))
  t.type('A <Esc>')
  assert(not t.looks_like('AlMissed', 1, 10))
end

function cases.a_lens_stays_on_its_row_and_picks_its_test()
  t.open({ '{> _> v', TWO_TESTS[2]:gsub('66', '65') .. '', '      $', TWO_TESTS[3] })
  t.await_text('"65\\n"] ✓ test 1: passed (selected) | Run | Debug\n      $ ⇒ "65')
  t.choose('Select test 2')
  t.type('Ggrx')
  t.await_text('✗ test 2: failed (selected)')
  t.await_text('$ ⇒ "97')
  t.choose('Run test 2')
  t.type('grx')
  t.await_line('1 failed.')
end

function cases.a_run_takes_the_selected_test_unless_told_not_to()
  t.open(TWO_TESTS)
  t.type(':AlSelectTest test 2<CR>')
  t.await_text('failed (selected)')
  t.type(':AlRun<CR>')
  t.await_output('98')
  t.type([[<C-\><C-n><C-w>p:AlRun!<CR>]])
  t.type('0<CR>')
  t.await_output('49')
  t.await_line(':AlSaveTest')
  t.type(':AlSaveTest<CR><C-w>p')
  t.await_text('[al: test input "0" output "49\\n"]')
end

function cases.a_sample_shows_values_while_typing()
  t.open({ '{> _> $' })
  t.await_text('needs input')
  t.answer('7')
  t.type('f_')
  vim.lsp.buf.code_action({
    apply = true,
    filter = function(action)
      return vim.startswith(action.title, 'Add a sample')
    end,
  })
  t.await_text('[al: test input "7\\n"]')
  t.type('gg$ii> ')
  t.await_text('⇒ _ 55 · i 56')
  assert(t.looks_like('AlLiveValue', 1, 14))
end

function cases.a_function_is_written_test_first()
  t.open({ '[al: test square(7) -> 49]' })
  t.await_text('✗ malformed')
  vim.fn.append(1, { '/square  \\', ' v', ' :', ' v', ' m', ' v', '\\square  /' })
  t.await_text('✓ passed (selected)')
  t.await_text('m 49')
  t.type(':AlRun<CR>')
  t.await('the result', function()
    return vim.bo.buftype == 'terminal' and table.concat(t.lines()):find('49')
  end)
end

function cases.a_sample_shows_values_inside_a_recursive_function()
  t.open({
    '[al: classic]',
    '{> _> v',
    '     !sum',
    '      v',
    '      $',
    '/sum                            \\',
    ' v',
    ' >  *>  z>  *>      *>  A>  v',
    '    v   |   v       v',
    '    0   |           >       n',
    '    v   |                   v',
    ' v  <---O#  *>  A>  v      !sum',
    '            v               v',
    '            >       l>      a',
    '                            v',
    ' v                          <',
    '\\sum                            /',
  })
  t.answer('1234')
  t.type(':AlAddSample<CR>')
  t.await_text('a ⇒ l 4 3 2 1 · a 1 3 6 10')
  t.await_text('$ ⇒ "10')
end

function cases.arguments_are_asked_for_and_saved()
  t.edit({ '+#' }, 'join.lsr')
  t.answer([["a b" c]])
  t.type(':AlRun<CR>')
  t.await_output('a bc')
  t.await_line(':AlSaveTest')
  t.type(':AlSaveTest<CR><C-w>p')
  t.await_line('to join.lsr.tests.toml')
  assert(vim.list_contains(vim.fn.readfile('join.lsr.tests.toml'), 'args = ["a b", "c"]'))
  t.await_text('prints "a bc')
  t.type(':AlRun x y<CR>')
  t.await_output('xy')
end

function cases.an_unsaved_tests_file_counts()
  vim.fn.writefile({ '+#' }, 'join.lsr')
  t.edit(JOIN_TESTS, 'join.lsr.tests.toml')
  t.await_text('✓ pair: passed')
  t.type(':3s/b/z/ | AlTest<CR>')
  t.await_line('1 failed.')
  t.await_text('✗ pair: failed (selected) · Expected')
  t.await('a diagnostic', function()
    return vim.diagnostic.get(0)[1]
  end)
  t.equal(vim.diagnostic.get(0)[1].code, 'failing-test')
  t.equal(quickfix()[1][1], 'join.lsr.tests.toml')
  t.type(':edit join.lsr<CR>')
  t.await_text('⇒')
  t.type(':AlRun<CR>')
  t.await_output('az')
end

function cases.a_hidden_board_follows_its_tests_file()
  vim.fn.writefile(TWO_TESTS, 'board.al')
  t.edit({ '[[test]]', 'name = "mine"', 'input = "B"' }, 'board.al.tests.toml')
  t.await_text('mine: sample')
  t.type(':3s/B/Z/ | AlSelectTest mine<CR>:split board.al<CR>')
  t.await_text('⇒ _ 90')
  t.type(':close | AlRun<CR>')
  t.await_output('Z91') -- The terminal echoes the input of an unsaved test.
end

function cases.a_tests_file_is_watched_on_disk()
  t.open({ '+#' }, 'join.lsr')
  t.await_text('needs arguments')
  vim.fn.writefile(JOIN_TESTS, 'join.lsr.tests.toml')
  t.await_text('with pair')
end

function cases.other_toml_files_are_left_alone()
  local other = t.edit({ 'a = 1' }, 'other.toml')
  t.open({ ADD_ONE })
  t.equal(vim.lsp.get_clients({ bufnr = other }), {})
end

function cases.a_code_action_turns_a_sample_into_a_test()
  t.open({ ADD_ONE, '[al: test input "A"]' })
  t.await_text('sample')
  t.choose('Accept the actual output of `test 1`')
  t.type('Ggra')
  t.await_text('[al: test input "A" output "66\\n"] ✓ test 1: passed')
end

return cases
