-- Finding a repair: one floating window shows the progress, and then each suggestion.
local notify = require('asciilaser.notify')
local requests = require('asciilaser.testing.requests')

local M = {}

---@param win integer
---@param lines string[]
---@param keys string What the footer says of them.
local function draw(win, lines, keys)
  local buf = vim.api.nvim_win_get_buf(win)
  vim.bo[buf].modifiable = true
  vim.api.nvim_buf_set_lines(buf, 0, -1, false, lines)
  vim.bo[buf].modifiable = false
  local width = math.max(#keys + 2, unpack(vim.tbl_map(vim.fn.strdisplaywidth, lines)))
  vim.api.nvim_win_set_config(win, { width = width, height = #lines, footer = ' ' .. keys .. ' ' })
end

---@return integer win
local function open_window()
  local buf = vim.api.nvim_create_buf(false, true)
  vim.bo[buf].bufhidden = 'wipe'
  local place = { relative = 'cursor', row = 1, col = 0, width = 1, height = 1 }
  local look = { style = 'minimal', border = 'rounded', title = ' Find a repair ' }
  local win = vim.api.nvim_open_win(buf, true, vim.tbl_extend('error', place, look))
  vim.wo[win].wrap = false
  vim.fn.matchadd('DiffChange', '^>.*')
  for _, key in ipairs({ 'q', '<Esc>' }) do
    vim.keymap.set('n', key, '<Cmd>close<CR>', { buffer = buf, nowait = true })
  end
  draw(win, { 'Searching…' }, 'q cancel')
  return win
end

---@param win integer
---@param program integer
---@param search { version: integer, repairs: { message: string, picture: string[], edit: table }[] }
local function offer(win, program, search)
  local repairs, index = search.repairs, 0
  local function show_next()
    index = index % #repairs + 1
    local others = #repairs > 1 and ('<Tab> next (%d/%d), '):format(index, #repairs) or ''
    local lines = { repairs[index].message, '', unpack(repairs[index].picture) }
    draw(win, lines, ('<CR> apply, %sq close'):format(others))
  end
  local function apply()
    vim.api.nvim_win_close(win, true)
    local fix = { version = search.version, edit = repairs[index].edit }
    requests.execute(program, 'al.applyFix', fix)
  end
  local options = { buffer = vim.api.nvim_win_get_buf(win), nowait = true }
  vim.keymap.set('n', '<Tab>', show_next, options)
  vim.keymap.set('n', '<CR>', apply, options)
  show_next()
end

---@param program integer
---@param test? string The failing test to begin with.
function M.find(program, test)
  local win = open_window()
  local token = 'repair-' .. win
  local function close()
    if vim.api.nvim_win_is_valid(win) then
      vim.api.nvim_win_close(win, true)
    end
  end
  local params = { uri = vim.uri_from_bufnr(program), test = test, workDoneToken = token }
  local client = requests.send(program, 'al/repairs', params, function(search)
    if #search.repairs == 0 then
      close()
      vim.notify(search.summary)
    elseif vim.api.nvim_win_is_valid(win) then
      offer(win, program, search)
    end
  end, close)
  if not client then
    return close()
  end

  local listener = vim.api.nvim_create_autocmd('LspProgress', {
    pattern = 'report',
    callback = function(event)
      if event.data.params.token == token then
        draw(win, { event.data.params.value.message .. '…' }, 'q cancel')
      end
    end,
  })
  vim.api.nvim_create_autocmd('WinClosed', {
    pattern = tostring(win),
    once = true,
    callback = function()
      vim.api.nvim_del_autocmd(listener)
      client:notify('window/workDoneProgress/cancel', { token = token })
    end,
  })
end

return M
