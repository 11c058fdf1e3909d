-- Completion that writes over empty cells.
--
-- The server's edits reach past the cursor, to use up the spaces that the new text covers.
-- Neovim only inserts an edit's first word, which pushes the rest of the row aside.
local ranges = require('asciilaser.lsp.ranges')

local M = {}

---Replace what Neovim inserted with the edit that the server meant.
---@param edit lsp.TextEdit
---@param asked string The row as the server saw it.
---@param client vim.lsp.Client
local function redo_edit(edit, asked, client)
  local row = edit.range.start.line
  local start, stop = ranges.bytes(asked, edit.range, client)
  -- What follows the edit is unchanged, so its end is found by counting from the row's end.
  stop = #vim.api.nvim_get_current_line() - (#asked - stop)
  vim.api.nvim_buf_set_text(0, row, start, row, stop, vim.split(edit.newText, '\n'))
  local written = edit.newText:match('[^\n]*'):gsub('%s+$', '')
  vim.api.nvim_win_set_cursor(0, { row + 1, start + #written })
end

---@param client vim.lsp.Client
---@param buf integer
---@param on asciilaser.On
function M.attach(client, buf, on)
  -- The server can only be asked about a cell that exists. Typing there makes it exist.
  vim.keymap.set('i', '<C-x><C-o>', function()
    local is_past_end = vim.fn.getcurpos()[4] > 0
    return (is_past_end and '_<BS>' or '') .. '<C-x><C-o>'
  end, { buffer = buf, expr = true, desc = 'Complete in this cell' })

  local asked = ''
  on('LspRequest', function(event)
    local request = event.data.request
    if request.method == 'textDocument/completion' and request.type == 'pending' then
      asked = vim.api.nvim_get_current_line()
    end
  end)

  on('CompleteDonePre', function()
    local chosen = vim.tbl_get(vim.v.completed_item, 'user_data', 'nvim', 'lsp')
    if not chosen or chosen.client_id ~= client.id then
      return
    end
    local item, changedtick = chosen.completion_item, vim.b[buf].changedtick
    -- Made only now, so that it runs after Neovim's own, which may have written the other rows.
    vim.api.nvim_create_autocmd('CompleteDone', {
      buffer = buf,
      once = true,
      callback = function()
        if vim.b[buf].changedtick == changedtick then
          vim.lsp.util.apply_text_edits(item.additionalTextEdits or {}, buf, client.offset_encoding)
        end
        redo_edit(item.textEdit, asked, client)
      end,
    })
  end)
end

return M
