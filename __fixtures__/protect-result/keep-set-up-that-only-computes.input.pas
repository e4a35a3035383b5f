{ The helpers are seen only to compute and assign. }
unit Setup;
interface
uses SysUtils, Classes;
type
  TParser = class
  private
    FRow: Integer;
    function GetRow: Integer;
  public
    property Row: Integer read GetRow;
  end;
  TNote = class
    Row: Integer;
    Text, Key: string;
    procedure TakePosition(Parser: TParser);
  end;
implementation
function TParser.GetRow: Integer;
begin
  Result := FRow;
end;
procedure TNote.TakePosition(Parser: TParser);
begin
  Row := Parser.Row;
end;
function Shout(const S: string): string;
var
  I: Integer;
begin
  Result := S;
  for I := 1 to Length(Result) do
    if Result[I] in ['a'..'z'] then
      Result[I] := Chr(Ord(Result[I]) - 32);
end;
function NewNote(Parser: TParser; const Text: string): TNote;
begin
  Result := TNote.Create;
  Result.TakePosition(Parser);
  Result.Text := Text;
end;
function NewKey(const Text: string): TNote;
begin
  Result := TNote.Create;
  Result.Key := Shout(Text);
  Result.Text := Text;
end;
end.
