-- Running a buffer in a terminal split.
local program = require('asciilaser.program')

local M = {}

---@type integer? The last run's terminal, which the next run replaces.
local terminal

---@param buf integer
---@return string[] words What tells `al run` where the buffer's text is.
---@return string? copy A file to delete afterwards.
local function source_of(buf)
  local name = vim.api.nvim_buf_get_name(buf)
  if not vim.bo[buf].modified and vim.fn.filereadable(name) == 1 then
    return { name }
  end
  local copy = vim.fn.tempname() -- Running must not save.
  local file = assert(io.open(copy, 'wb'))
  file:write(program.text(buf))
  file:close()
  return { '--text-from=' .. copy, name == '' and 'untitled' or name }, copy
end

---@param buf integer
---@return string[]
local function options_of(buf)
  local settings = program.settings()
  local options = { '--language=' .. vim.bo[buf].filetype }
  if settings.dialect and settings.dialect ~= '' then
    table.insert(options, '--dialect=' .. settings.dialect)
  end
  for name, value in pairs(settings.limits or {}) do
    table.insert(options, ('--limit=%s=%s'):format(name, value))
  end
  return options
end

---@param options string[]
---@param name string
---@return boolean
local function has_option(options, name)
  return vim.iter(options):any(function(option)
    return option == name or vim.startswith(option, name .. '=')
  end)
end

---Enter an empty buffer: in the last run's window if that is in sight, or else in a new split.
---@param modifiers? table Such as `:vertical`.
local function enter_new_terminal(modifiers)
  local previous = terminal and vim.api.nvim_buf_is_valid(terminal) and terminal
  local win = previous and vim.fn.bufwinid(previous) or -1
  if win ~= -1 then
    vim.api.nvim_set_current_win(win)
  else
    local mods = vim.deepcopy(modifiers or {})
    mods.split = (mods.split or '') == '' and 'belowright' or mods.split
    local height = math.max(5, math.floor(vim.o.lines / 3))
    vim.cmd.split({ mods = mods, range = not mods.vertical and { height } or nil })
  end
  terminal = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_win_set_buf(0, terminal)
  vim.bo[terminal].bufhidden = 'wipe' -- Closing the window ends the program.
end

---@param buf integer
---@param record string What `al run --record` wrote, if the run finished.
local function offer_to_save(buf, record)
  local is_finished, run = pcall(function()
    return vim.json.decode(table.concat(vim.fn.readfile(record)))
  end)
  if is_finished then
    require('asciilaser.testing.authoring').offer_to_save(buf, run)
  end
end

---Scroll back to the heading of the report that ends a run, if the window is too low for it.
---@param output integer The run's terminal.
local function reveal_report(output)
  for _, win in ipairs(vim.fn.win_findbuf(output)) do
    vim.api.nvim_win_call(win, function()
      local view = vim.fn.winsaveview()
      vim.fn.cursor(vim.fn.line('$'), 1)
      local heading = vim.fn.search([[^ *--> ]], 'bW') > 0
        and vim.fn.search([[\v(error(\[.{-}\])?|limit|note): ]], 'bW')
      local is_hidden = heading and heading > 0 and heading < view.topline
      vim.fn.winrestview(is_hidden and { topline = heading, lnum = heading, col = 0 } or view)
    end)
  end
end

---@param output integer The run's terminal.
local function after_exit(output)
  if not vim.api.nvim_buf_is_loaded(output) then
    return
  end
  local reveal = vim.schedule_wrap(function()
    reveal_report(output)
  end)
  if vim.api.nvim_get_current_buf() == output then
    vim.cmd.stopinsert() -- Or else the next key would close the terminal.
    vim.api.nvim_create_autocmd('TermLeave', { buffer = output, once = true, callback = reveal })
  end
  -- The last lines may reach the buffer before the exit or after it.
  vim.api.nvim_buf_attach(output, false, { on_lines = reveal })
  reveal()
end

---@param al string
---@param buf integer
---@param options string[]
---@param input asciilaser.RunInput
---@param modifiers? table
local function launch(al, buf, options, input, modifiers)
  local source, copy = source_of(buf)
  local has_test = input.test or input.stdin or has_option(options, '--test')
  local can_save = not has_test and vim.fn.bufname(buf) ~= ''
  local record = can_save and not has_option(options, '--record') and vim.fn.tempname() or nil
  -- A list goes through no shell, so no name or argument needs quoting.
  local command = vim.iter({
    { al, 'run' },
    options_of(buf),
    input.test and { '--test=' .. input.test } or {},
    record and { '--record=' .. record } or {},
    options,
    source,
    #(input.args or {}) > 0 and { '--', unpack(input.args) } or {},
  })

  require('asciilaser.testing.authoring').forget_last_run()
  enter_new_terminal(modifiers)
  local output = vim.api.nvim_get_current_buf()
  program.set_owner(output, buf)
  local job = vim.fn.jobstart(command:flatten():totable(), {
    term = true,
    on_exit = function()
      after_exit(output)
      if copy then
        vim.fn.delete(copy)
      end
      if record then
        offer_to_save(buf, record)
        vim.fn.delete(record)
      end
    end,
  })
  if input.stdin then
    -- After an unfinished line, the first CTRL-D only sends that line.
    vim.fn.chansend(job, input.stdin .. (input.stdin:find('[^\n]$') and '\4\4' or '\4'))
  end
  vim.cmd.startinsert()
end

---@param buf integer
---@param words string[] Options of `al run`, and then the program's arguments.
---@param modifiers? table
---@param ignores_tests? boolean
function M.start(buf, words, modifiers, ignores_tests)
  local al = require('asciilaser.executables').need('al')
  if not al then
    return
  end
  local options, args = require('asciilaser.run_options').split(words)
  if ignores_tests or #args > 0 or has_option(options, '--test') then
    return launch(al, buf, options, { args = args }, modifiers)
  end
  require('asciilaser.testing.run_input').choose(buf, nil, function(input)
    launch(al, buf, options, input, modifiers)
  end)
end

return M
