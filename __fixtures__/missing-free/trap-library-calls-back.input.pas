{ The library calls a method that hands the object over. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

type TL = class(TStringList) procedure Changed; override; end;
procedure TL.Changed; begin if Shelf.IndexOf(Self) < 0 then Shelf.Add(Self); end;
procedure Subject; var L: TL; begin L := TL.Create; L.Add('x'); end;

begin
  Run('Subject', Subject);
end.
