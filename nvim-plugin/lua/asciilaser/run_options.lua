-- Telling the options of `al run` from a program's arguments, among the words after :AlRun.
local M = {}

---Asked of `al` itself, so that the plugin keeps no list to go stale.
---@return table<string, boolean> options Whether each takes a value.
local function known_options()
  local al = require('asciilaser.executables').find('al')
  local help = al and vim.system({ al, 'run', '--help' }, { text = true }):wait().stdout or ''
  local options = { ['--help'] = false }
  for name, following in help:gmatch('\n  (%-%-[%w-]+)( ?%S?)') do
    options[name] = following:find('^ %S') ~= nil
  end
  return options
end

---Options come first. They end at `--`, or at the first word that is not one.
---@param words string[]
---@return string[] options, string[] arguments
function M.split(words)
  local known = vim.startswith(words[1] or '', '--') and known_options() or {}
  local count = 0
  while words[count + 1] do
    local name, attached_value = words[count + 1]:match('^([^=]*)(.*)')
    if known[name] == nil then
      break
    end
    count = count + (known[name] and attached_value == '' and 2 or 1)
  end
  local first_argument = count + (words[count + 1] == '--' and 2 or 1)
  return vim.list_slice(words, 1, count), vim.list_slice(words, first_argument)
end

---@param lead string
---@return string[]
function M.complete(lead)
  return vim.fn.sort(vim.tbl_filter(function(name)
    return vim.startswith(name, lead)
  end, vim.tbl_keys(known_options())))
end

return M
