{ An item leads back to its collection. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

var G: TCollection;
procedure Go; var C: TCollection; begin C := TCollection.Create(TCollectionItem); G := C.Add.Collection; end;
procedure Subject;
begin
  Go; G.Add; G.Free;
end;

begin
  Run('Subject', Subject);
end.
