{ A method puts someone else's object in the holder's list. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

type TS = class L: TObjectList; constructor Create; destructor Destroy; override; procedure Load; end;
constructor TS.Create; begin L := TObjectList.Create; end;
destructor TS.Destroy; begin L.Free; inherited; end;
procedure TS.Load; begin L.Add(SharedRes); end;
procedure Subject; var S: TS; begin S := TS.Create; S.Load; end;

begin
  Run('Subject', Subject);
end.
