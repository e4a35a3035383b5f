unit Example;
{ No mode directive: plain fpc builds it in its default mode, which has no try. }
interface
procedure Show(const Name: string);
implementation
procedure Demo;
var
  O: TObject;
begin
  O := TObject.Create; { legal in the default mode }
  O.Free;
end;
procedure Show(const Name: string);
var
  F: Text;
begin
  Assign(F, Name);
  Rewrite(F);
  Writeln(F, Name);
  Close(F);
end;
end.
