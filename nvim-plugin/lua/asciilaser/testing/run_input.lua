-- Choosing what a run or a debug session is fed.
local tests_file = require('asciilaser.testing.tests_file')

local M = {}

---@class asciilaser.RunInput
---@field test? string The name of a test that `al` and `al-dap` can find.
---@field stdin? string
---@field args? string[]

---@param buf integer
---@param test asciilaser.Test
---@return asciilaser.RunInput
local function input_of(buf, test)
  local file = test.uri ~= vim.uri_from_bufnr(buf) and tests_file.buffer_of(buf)
  -- `al` and `al-dap` read the tests file from the disk.
  local is_unsaved = file and vim.bo[file].modified
  return is_unsaved and { stdin = test.stdin, args = test.args } or { test = test.name }
end

---The named test, or else the selected one, or else the arguments that the program needs.
---@param buf integer
---@param name? string
---@param start fun(input: asciilaser.RunInput) Not called if the user cancels.
function M.choose(buf, name, start)
  local suite = require('asciilaser.testing.requests').suite(buf)
  for _, test in ipairs(suite.tests) do
    if test.name == name or (not name and test.isSelected) then
      return start(input_of(buf, test))
    end
  end
  if name or not suite.needsArguments then
    return start({ test = name })
  end
  require('asciilaser.testing.prompts').arguments(buf, function(args)
    start({ args = args })
  end)
end

return M
