-- File types, options, colours, health and help.
local t = require('harness')

local cases = {}

function cases.takes_al_files_in_any_case()
  for _, name in ipairs({ 'a.al', 'B.AL' }) do
    t.edit({ '{> 7> $' }, name)
    t.equal({ vim.bo.filetype, vim.wo.virtualedit, vim.wo.wrap }, { 'asciilaser', 'all', false })
  end
end

function cases.opting_out_gives_the_files_back()
  vim.g.asciilaser_ignore_extensions = { 'al' }
  t.edit({ 'print 1;' })
  t.equal(vim.bo.filetype, 'perl')
  vim.o.modeline = true -- It is off for root.
  t.edit({ '[ vim: set ft=asciilaser: ]' }, 'chosen.al')
  t.equal(vim.bo.filetype, 'asciilaser')
end

function cases.options_do_not_outlive_the_board()
  t.edit({ '{> 7> $' })
  t.edit({ 'words' }, 'notes.txt')
  t.equal({ vim.wo.virtualedit, vim.wo.wrap, vim.bo.tabstop }, { '', true, 8 })
  t.edit({ '{> 7> $' }, 'other.al')
  vim.bo.filetype = 'text'
  t.equal({ vim.wo.virtualedit, vim.wo.wrap, vim.bo.tabstop }, { '', true, 8 })
end

function cases.the_other_languages_are_served_and_llvm_is_left_alone()
  t.edit({ '; ModuleID' }, 'theirs.ll')
  t.equal(vim.bo.filetype, 'llvm')
  for name, program in pairs({
    ['a.dots'] = { 'asciidots', '.-$#' },
    ['a.asciidots'] = { 'asciidots', '.-$#' },
    ['a.lsr'] = { 'laser', '7#' },
    ['a.ll'] = { 'laserlang', '# laserLANG', '-=' },
  }) do
    t.edit({ unpack(program, 2) }, name)
    t.equal({ vim.bo.filetype, vim.bo.tabstop, vim.wo.virtualedit }, { program[1], 1, 'all' })
    assert(vim.wait(30000, function()
      return #vim.lsp.get_clients({ bufnr = 0 }) > 0
    end))
  end
end

function cases.colours_follow_the_theme_and_yield_to_the_user()
  local function colour(name)
    return vim.api.nvim_get_hl(0, { name = name, link = false }).fg
  end
  vim.api.nvim_set_hl(0, 'AlWire', { fg = 0x123456 })
  t.edit({ '{> 7> $' })
  local dark = colour('AlMirror')
  t.type(':set background=light<CR>')
  assert(colour('AlMirror') ~= dark and colour('AlMirror') ~= colour('AlOutputMirror'))
  t.equal(colour('AlWire'), 0x123456)
  t.type(':set background=dark | colorscheme habamax<CR>')
  t.equal(colour('@lsp.type.keyword.asciilaser'), dark)
end

function cases.commands_say_what_they_need()
  vim.cmd.AlRun()
  t.await_message(':AlRun needs a board')
  t.edit({ '{> 7> $' })
  vim.cmd.AlDebug()
  t.await_message('needs the plugin mfussenegger/nvim-dap')
end

function cases.missing_commands_are_explained()
  vim.env.PATH = vim.fn.getcwd()
  t.edit({ '{> 7> $' })
  t.await_message('al-lsp was not found. Run `pipx install .`')
  vim.cmd.AlRun()
  t.await_message('al was not found')
  vim.cmd.checkhealth('asciilaser')
  assert(table.concat(t.lines()):find('ERROR al-dap was not found', 1, true))
end

function cases.commands_are_found_in_the_clone()
  vim.fn.mkdir('clone/.venv')
  assert(vim.uv.fs_symlink(vim.fs.dirname(vim.fn.exepath('al')), 'clone/.venv/bin'))
  vim.env.PATH = vim.fn.getcwd()
  t.open({ '{> 7> $' })
end

function cases.commands_are_found_in_a_windows_clone()
  vim.fn.mkdir('clone/.venv/Scripts', 'p')
  assert(vim.uv.fs_symlink(vim.fn.exepath('al'), 'clone/.venv/Scripts/al.exe'))
  vim.env.PATH = vim.fn.getcwd()
  t.edit({ '{> 7> $' })
  t.type(':AlRun<CR>')
  t.await('its output', function()
    return t.lines()[1] == '7'
  end)
end

function cases.health_is_good()
  vim.cmd.checkhealth('asciilaser')
  local report = table.concat(t.lines(), '\n')
  for _, text in ipairs({ 'OK al ', 'OK al-lsp', 'OK al-dap', 'OK *.al is asciilaser' }) do
    assert(report:find(text, 1, true), report)
  end
  assert(not report:find('ERROR'), report)
end

function cases.help_covers_every_command_and_group()
  t.edit({ '{> 7> $' })
  vim.cmd.help('asciilaser')
  local page = table.concat(t.lines(), '\n')
  for name in pairs(vim.api.nvim_get_commands({})) do
    assert(not name:find('^Al') or page:find('*:' .. name .. '*', 1, true), name)
  end
  for name in pairs(vim.api.nvim_get_hl(0, {})) do
    assert(not name:find('^Al') or name:find('Default$') or page:find(name), name)
  end

  local tags = vim.fs.joinpath(vim.fn.expand('%:p:h'), 'tags')
  local committed = vim.fn.readfile(tags)
  vim.cmd.helptags('%:p:h')
  t.equal(committed, vim.fn.readfile(tags))
end

return cases
