{ This mode has no try. }
unit Example;
{$mode tp}

interface

implementation

procedure Show;
var
  Count: ^Integer;
begin
  New(Count);
  ReadLn(Count^);
  Dispose(Count);
end;

end.
