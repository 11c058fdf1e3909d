-- Asking the user for a program's input or arguments.
local M = {}

---Words end at white space, except in quotes or after a backslash.
---@param line string
---@return string[]
local function split_words(line)
  local words, word, quote = {}, nil, nil
  local next_character = line:gmatch('.')
  for character in next_character do
    if character == quote then
      quote = nil
    elseif not quote and character:find('["\']') then
      quote, word = character, word or ''
    elseif not quote and character:find('%s') then
      words[#words + 1], word = word, nil
    else
      word = (word or '') .. (character == '\\' and next_character() or character)
    end
  end
  words[#words + 1] = word
  return words
end

---@param buf integer
---@param on_answer fun(args: string[]) Not called if the user cancels.
function M.arguments(buf, on_answer)
  vim.ui.input({ prompt = 'Arguments: ', default = vim.b[buf].asciilaser_arguments }, function(line)
    if line then
      vim.b[buf].asciilaser_arguments = line
      on_answer(split_words(line))
    end
  end)
end

---@param on_answer fun(stdin: string) Not called if the user cancels.
function M.input(on_answer)
  vim.ui.input({ prompt = [[Input (\n between lines): ]] }, function(line)
    if line then
      local text = line:gsub('\\(.)', { n = '\n', t = '\t', ['\\'] = '\\' })
      on_answer(vim.endswith(text, '\n') and text or text .. '\n')
    end
  end)
end

return M
