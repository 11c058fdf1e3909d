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
---@param words string[] Options of `al run`, and then the program's arguments.
---@param modifiers? table
function M.start(buf, words, modifiers)
  local al = require('asciilaser.executables').need('al')
  if not al then
    return
  end
  local source, copy = source_of(buf)
  local options, args = require('asciilaser.run_options').split(words)
  -- A list goes through no shell, so no name or argument needs quoting.
  local separator = #args > 0 and { '--' } or {}
  local parts = { al, 'run', options_of(buf), options, source, separator, args }
  local command = vim.iter(parts):flatten():totable()

  enter_new_terminal(modifiers)
  vim.fn.jobstart(command, {
    term = true,
    on_exit = function()
      if copy then
        vim.fn.delete(copy)
      end
    end,
  })
  vim.cmd.startinsert()
end

return M
