-- What the language server adds.
local t = require('harness')

local cases = {}

local SQUARE = { '', '/square    \\', ' v', ' :', ' v', ' m', ' v', '\\square    /' }

local function complete(keys)
  t.type(keys)
  vim.api.nvim_input('<C-x><C-o>')
  t.await('the menu', function()
    return vim.fn.pumvisible() == 1
  end)
end

function cases.a_problem_comes_and_goes()
  t.open({ '[é] {> 7> $' }, 'é b.al')
  t.type('f7rf')
  t.await('a diagnostic', function()
    return vim.diagnostic.get(0)[1]
  end)
  t.equal(vim.diagnostic.get(0)[1].code, 'unknown-block')
  t.type('rF')
  t.await('it to go', function()
    return #vim.diagnostic.get(0) == 0
  end)
end

---The server gets only the changes, and must end up with the buffer's text.
function cases.the_server_follows_every_kind_of_change()
  t.open({ '[é😀] {> 7> $' })
  for _, options in ipairs({ 'eol', 'noeol nofixeol', 'eol fileformat=dos' }) do
    vim.cmd.setlocal(options)
    vim.cmd('silent write | edit')
    t.await('the server', function()
      return vim.lsp.get_clients({ bufnr = 0 })[1]
    end)
    for _, keys in ipairs({
      'Go[光] {> 1> $<Esc>',
      'yyGp',
      'Gdd',
      'ggO{> 2> $<Esc>',
      'gg$a   <Esc>J',
      'u',
      'G0f1r3',
      'gg<C-v>GI  <Esc>',
      'ggdGi[é😀] {> 7> $<Esc>',
      'o{> 4> $<Esc>',
    }) do
      t.type(keys)
      local run = { command = 'al.run', arguments = { { uri = vim.uri_from_bufnr(0) } } }
      local client = vim.lsp.get_clients({ bufnr = 0 })[1]
      local reply = client:request_sync('workspace/executeCommand', run, 20000, 0)
      local digits = table.concat(t.lines()):gsub('%D', ''):gsub('.', '%0\n')
      t.equal({ options, keys, reply.result.stdout }, { options, keys, digits })
    end
  end
end

function cases.the_two_kinds_of_mirror_differ()
  t.open({ '{> 7>  >  $' })
  t.await_look('AlOutputMirror', 1, 5)
  t.await_look('AlMirror', 1, 8)
end

function cases.dead_cells_only_fade_and_no_gap_opens()
  vim.diagnostic.config({ virtual_lines = true })
  t.open({ '{> 7> $', '', '   1> v', '      i', '      v', '      $' })
  t.await('a diagnostic', function()
    return vim.diagnostic.get(0)[1]
  end)
  t.await_look('AlDead', 6, 7)
  t.equal(#vim.diagnostic.get(0), 1)
  t.equal(vim.list_slice(t.screen(), 4), { '      i', '      v', '      $' })
  assert(t.screen()[3]:find('^   1> v +■'), t.screen()[3])
  t.equal(vim.api.nvim_buf_get_extmarks(0, -1, { 3, 0 }, -1, { type = 'sign' }), {})
end

function cases.beams_light_up_under_the_cursor()
  t.open({ '[é] {>  7>  i>  $' })
  t.type('f7')
  t.await_look('AlPathIn', 1, 7)
  t.await_look('AlPathOut', 1, 11)
  t.type('fi')
  t.await_look('AlPathIn', 1, 11)
  assert(not t.looks_like('AlPathIn', 1, 7))
  t.type('40|')
  assert(not t.looks_like('AlPathIn', 1, 11))
end

function cases.hints_and_the_lens_follow_the_text()
  t.open({ '{> 7> $' })
  t.await_text('{> 7> $ ⇒ "7')
  t.await_text('▶ Run · prints "7')
  t.type('f7r8r9')
  t.await_text('{> 9> $ ⇒ "9')
  t.await_text('▶ Run · prints "9')
end

function cases.completing_a_name_keeps_the_row_aligned()
  t.open({ '[é] !sq        # [end]', unpack(SQUARE) })
  complete('fqa')
  t.type('<C-y>')
  t.equal(t.lines()[1], '[é] !square    # [end]')
  t.equal(vim.fn.charcol('.'), 12)
end

function cases.typing_on_accepts_a_completion_too()
  t.open({ '!sq        #', unpack(SQUARE) })
  complete('fqa')
  t.type('<C-n><C-n><Esc>')
  t.equal(t.lines()[1], '!square    #')
end

function cases.a_cancelled_completion_changes_nothing()
  t.open({ '!sq        #', unpack(SQUARE) })
  complete('fqa')
  t.type('<C-e><Esc>')
  t.equal(t.lines()[1], '!sq        #')
  complete('0fqa')
  t.type('x<Esc>')
  t.equal(t.lines()[1], '!sqx        #')
end

function cases.completing_past_the_end_of_a_row()
  t.open({ '{> 7' })
  complete('9|i')
  t.type('<C-y><Esc>')
  assert(t.lines()[1]:find('^{> 7    %S$'), t.lines()[1])
end

local function complete_a_frame()
  local wall = (' '):rep(20) .. '#'
  vim.api.nvim_buf_set_lines(0, 0, -1, false, { '/f' .. wall:sub(3), wall, '', wall, wall, wall })
  complete('gg0ffa')
  t.type('<C-y><Esc>')
  local lines = t.lines()
  assert(lines[1]:find('^/f +\\ +#$') and table.concat(lines):find('\\f +/'), vim.inspect(lines))
  for _, line in ipairs(lines) do
    assert(line:find('#') == 21 or #line <= #lines[1]:match('.*\\'), vim.inspect(lines))
  end
  return lines
end

function cases.completing_a_frame_writes_its_other_rows_once()
  local buf = t.open({ '' })
  local plain = complete_a_frame()
  vim.lsp.completion.enable(true, vim.lsp.get_clients()[1].id, buf)
  t.equal(complete_a_frame(), plain)
end

function cases.a_check_is_explained_in_a_float()
  t.open({ '{> f> $' })
  t.await('a diagnostic', function()
    return vim.diagnostic.get(0)[1]
  end)
  t.type('ff')
  vim.lsp.buf.code_action({
    apply = true,
    filter = function(action)
      return action.title == 'Explain unknown-block'
    end,
  })
  local float = t.await('the page', function()
    return vim.b.lsp_floating_preview
  end)
  local page = table.concat(vim.fn.getbufline(vim.fn.winbufnr(float), 1, '$'), '\n')
  assert(page:find('unknown-block', 1, true) and page:find('```'), page)
end

local CALLER = { '!square', unpack(SQUARE) }

local function add_a_top_row()
  vim.api.nvim_buf_set_lines(0, 0, 0, false, { '[ typed meanwhile ]' })
end

---Rename the function, and call `meanwhile` when the server has replied but Neovim has not acted.
local function rename(new_name, meanwhile)
  local client, is_done = vim.lsp.get_clients()[1], false
  client.handlers['textDocument/rename'] = function(err, edit, context)
    is_done = edit and true or vim.inspect(err)
    meanwhile()
    vim.lsp.handlers['textDocument/rename'](err, edit, context)
  end
  vim.fn.search('!s', 'ce')
  vim.lsp.buf.rename(new_name)
  t.await('the reply', function()
    return is_done
  end)
  t.equal(is_done, true)
end

local function check_that_a_late_rename_is_refused()
  rename('second', add_a_top_row)
  t.equal(t.lines(), { '[ typed meanwhile ]', unpack(CALLER) })
end

function cases.a_rename_applies_to_an_unedited_buffer()
  t.open(CALLER)
  rename('second', function() end)
  t.equal(t.lines()[1], '!second')
end

function cases.a_late_rename_is_refused_in_an_unedited_buffer()
  t.open(CALLER)
  check_that_a_late_rename_is_refused()
end

function cases.a_late_rename_is_refused_after_saving_under_a_new_name()
  t.open(CALLER)
  vim.cmd.saveas('copy.al')
  check_that_a_late_rename_is_refused()
end

function cases.a_late_code_action_is_refused_in_an_unedited_buffer()
  local board = { '{> 7> $', '', '   1> $' }
  t.open(board)
  t.type('3Gf1')
  local is_chosen = false
  vim.ui.select = function(choices, _, choose)
    add_a_top_row()
    choose(assert(vim.iter(choices):find(function(choice)
      return choice.action.edit ~= nil
    end)))
    is_chosen = true
  end
  vim.lsp.buf.code_action()
  t.await('the chosen action to be resolved', function()
    return is_chosen and vim.tbl_isempty(vim.lsp.get_clients()[1].requests)
  end)
  t.equal(t.lines(), { '[ typed meanwhile ]', unpack(board) })
end

function cases.brackets_are_not_paired()
  vim.keymap.set('i', '{', '{}<Left>')
  vim.api.nvim_create_autocmd('InsertEnter', { command = 'inoremap <buffer> " ""<Left>' })
  t.edit({ '' })
  t.type('i{> "<Esc>')
  t.equal(t.lines(), { '{> "' })
  vim.bo.filetype = 'text'
  t.type('cc{<Esc>')
  t.equal(t.lines(), { '{}' })
  vim.g.asciilaser_autopairs = true
  t.edit({ '' }, 'other.al')
  t.type('i{<Esc>')
  t.equal(t.lines(), { '{}' })
end

return cases
