{ An include file: routines with no unit around them. }
procedure TSettings.Save(const Path: string);
var
  Lines: TStringList;
begin
  Lines := TStringList.Create;
  Lines.SaveToFile(Path);
  Lines.Free;
end;
