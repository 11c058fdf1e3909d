-- :AlGenerate, which has the server draw a text, a number or a function near the cursor.
local cursor = require('asciilaser.draw.cursor')
local notify = require('asciilaser.notify')
local requests = require('asciilaser.draw.requests')

local M = {}

local KINDS = { 'text', 'number', 'function' }
local PROMPTS = {
  text = [[Text (\n for a newline): ]],
  number = 'Number: ',
  ['function'] = 'Definition, such as f(x) = x * x: ',
}

---@param lead string
---@param line string
---@return string[]
function M.complete(lead, line)
  local is_first_word = not line:find('Al%a*%s+%S+%s')
  return vim.tbl_filter(function(kind)
    return is_first_word and vim.startswith(kind, lead)
  end, KINDS)
end

---@param kind string
---@param what string
local function generate(kind, what)
  local arguments = { kind = kind, what = what, escapes = kind == 'text', position = cursor.cell() }
  local result = requests.call('al.generate', arguments)
  if result then
    vim.cmd("normal! m'")
    cursor.put(result.cell)
    if result.notice ~= '' then
      notify.echo(result.notice)
    end
  end
end

---@param line string A kind or its first letters, and then what to draw, which is else asked for.
function M.start(line)
  local word, what = line:match('^(%S*)%s?(.*)')
  local kind = M.complete(word, '')[1]
  if not kind then
    return notify.echo((':AlGenerate takes one of %s.'):format(table.concat(KINDS, ', ')))
  elseif what ~= '' then
    return generate(kind, what)
  end
  local win = vim.api.nvim_get_current_win()
  vim.ui.input({ prompt = PROMPTS[kind] }, function(answer)
    if answer and answer ~= '' and vim.api.nvim_win_is_valid(win) then
      vim.api.nvim_set_current_win(win)
      generate(kind, answer)
    end
  end)
end

return M
