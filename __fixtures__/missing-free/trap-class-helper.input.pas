{ A helper's method hands the object over. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

type TH = class helper for TObject procedure AutoFree; end;
procedure TH.AutoFree; begin Shelf.Add(Self); end;
procedure Subject; var L: TStringList; begin L := TStringList.Create; L.Add('x'); L.AutoFree; end;

begin
  Run('Subject', Subject);
end.
